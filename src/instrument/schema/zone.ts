import * as v from 'valibot';
import { INPUT_COUNT } from '../modulation';
import type { PackedZone } from '../packed';
import { neutralZone, TRIGGERS, type Zone } from '../zone';
import { firstVoice, listsOf } from './first-voice';
import { count, range, real, upTo, whole } from './numbers';

const controllerRanges = v.array(v.object({ controller: upTo(INPUT_COUNT - 1), range }));
const pedal = v.nullable(v.object({ controller: upTo(127), threshold: real }));

const inEveryVersion = {
  id: v.string(),
  sampleId: v.string(),
  keys: range,
  velocities: range,
  trigger: v.picklist(TRIGGERS),
  sequence: v.object({
    position: count,
    length: v.pipe(whole, v.minValue(1)),
    isShuffled: v.optional(v.boolean()),
  }),
  random: range,
  keySwitch: v.nullable(
    v.object({
      keys: v.nullable(range),
      last: v.nullable(range),
      down: v.nullable(real),
      up: v.nullable(real),
      previous: v.nullish(real, null),
    }),
  ),
  controllerRanges,
  group: real,
  chokedBy: v.nullable(real),
  chokeSeconds: v.nullable(real),
  notePolyphony: v.nullable(real),
  root: real,
  rootFrom: v.picklist(['file', 'name', 'detected', 'default', 'user']),
  tuneCents: real,
  keyTrackingCents: real,
  bendCents: v.nullable(v.object({ up: real, down: real })),
  start: count,
  end: count,
  reverse: v.boolean(),
  loopMode: v.picklist(['off', 'one-shot', 'continuous', 'until-release']),
  loop: v.object({ start: count, end: count, type: v.picklist(['forward', 'pingpong', 'backward']) }),
  loopCrossfade: count,
  gainDb: real,
  pan: real,
  velocityTracking: real,
  velocityCurve: v.nullable(count),
  releaseDecayDbPerSecond: real,
};

const current: v.GenericSchema<unknown, PackedZone> = v.object({
  ...inEveryVersion,
  startedBy: controllerRanges,
  needsNote: v.boolean(),
  sustainPedal: pedal,
  sostenutoPedal: pedal,
  chokeCurve: real,
  sparesLouder: v.boolean(),
  voiceLimits: v.array(v.object({ pool: count, voices: count })),
  loopRepeats: v.nullable(count),
  startFade: v.optional(count, 0),
  endFade: v.optional(count, 0),
  voice: count,
});

/** What version 1 lacks is as in a neutral zone. */
const first: v.GenericSchema<unknown, Zone> = v.pipe(
  v.object({ ...inEveryVersion, ...firstVoice.entries }),
  v.transform(
    ({ ampEnvelope, filter, filterEnvelope, pitchEnvelope, vibrato, lfo, modulations, ...kept }) => ({
      ...neutralZone(kept.id, kept.sampleId, { frames: kept.end }),
      ...kept,
      ...listsOf({ ampEnvelope, filter, filterEnvelope, pitchEnvelope, vibrato, lfo, modulations }),
    }),
  ),
);

/** A zone of any version. Those of the first have their lists with them. */
export const zone = v.lazy((json) => ('modulations' in Object(json) ? first : current));
