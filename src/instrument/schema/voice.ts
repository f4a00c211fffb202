import * as v from 'valibot';
import { INPUT_COUNT, type Target } from '../modulation';
import { FILTER_TYPES, SEGMENT_SHAPES, sectionCountOf, VOICE_LIMITS, WAVE_SHAPES } from '../voice';
import { count, real, upTo } from './numbers';

const id = v.pipe(v.string(), v.maxLength(64), v.excludes('.'));
const listOf = <Item>(item: v.GenericSchema<unknown, Item>, most: number): v.GenericSchema<unknown, Item[]> =>
  v.pipe(v.array(item), v.maxLength(most));

const envelope = v.object({
  kind: v.literal('envelope'),
  id,
  delaySeconds: real,
  startLevel: real,
  segments: listOf(
    v.object({ shape: v.picklist(SEGMENT_SHAPES), curve: real, seconds: real, level: real }),
    VOICE_LIMITS.segments,
  ),
  heldSegments: v.nullable(count),
  isDynamic: v.boolean(),
  isBipolar: v.boolean(),
});

const oscillator = v.object({
  kind: v.literal('oscillator'),
  id,
  rateHz: real,
  delaySeconds: real,
  fadeSeconds: real,
  phase: real,
  cycles: v.nullable(real),
  edgeSeconds: v.optional(real),
  waves: listOf(
    v.object({ shape: v.picklist(WAVE_SHAPES), duty: real, ratio: real, scale: real, offset: real }),
    VOICE_LIMITS.waves,
  ),
  steps: listOf(real, VOICE_LIMITS.steps),
});

const tuned = { id, type: v.picklist(FILTER_TYPES), frequencyHz: real, gainDb: real };
const stage = v.variant('kind', [
  v.object({ kind: v.literal('filter'), ...tuned, poles: v.picklist([1, 2, 4, 6]), resonanceDb: real }),
  v.object({ kind: v.literal('band'), ...tuned, octaves: real }),
  v.object({ kind: v.literal('width'), id, width: real }),
]);

export const inputs = v.array(v.object({ source: upTo(INPUT_COUNT - 1), curve: v.nullable(count) }));

/** A route whose target or source is not there does nothing. */
export const voiceLists = v.object({
  sources: listOf(
    v.variant('kind', [envelope, oscillator, v.object({ kind: v.literal('lag'), id, seconds: real })]),
    VOICE_LIMITS.sources,
  ),
  stages: v.pipe(
    v.array(stage),
    v.check(
      (stages) => stages.reduce((sum, each) => sum + sectionCountOf(each), 0) <= VOICE_LIMITS.sections,
      'it has too many filters',
    ),
  ),
  routes: v.array(
    v.object({
      target: v.string() as v.GenericSchema<Target>,
      amount: real,
      inputs,
      sources: v.optional(listOf(id, VOICE_LIMITS.sources)),
    }),
  ),
});
