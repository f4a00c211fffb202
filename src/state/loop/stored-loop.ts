import * as v from 'valibot';
import { LONGEST_EXCLUSIVE } from '../../instrument/exclusive';
import { PARAMETERS } from '../../instrument/parameters';
import { BAR_CHOICES, fitsInto, MOST_BEATS_PER_BAR, STORED_VERSION, type BarLoop } from './loop';
import { GRIDS, SWING } from './quantise';

const within = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number): v.GenericSchema<number> => v.pipe(within(min, max), v.integer());

const beat = v.pipe(v.number(), v.finite());
const midi = v.pipe(v.array(whole(0, 255)), v.minLength(2), v.maxLength(LONGEST_EXCLUSIVE));
const LONGEST_BEATS = Math.max(...BAR_CHOICES) * MOST_BEATS_PER_BAR;

const NOTE = v.object({
  beat,
  beats: within(0, LONGEST_BEATS),
  channel: whole(0, 15),
  key: whole(0, 127),
  velocity: whole(1, 127),
});

const PASS = v.object({
  run: v.number(),
  lengthBeats: whole(1, LONGEST_BEATS),
  setup: v.array(midi),
  notes: v.pipe(v.array(NOTE), v.minLength(1)),
  moves: v.array(v.object({ beat, midi })),
});

const STORED_LOOP = v.object({
  version: v.literal(STORED_VERSION),
  loop: v.pipe(
    v.object({
      tempoBpm: within(PARAMETERS.tempoBpm.min, PARAMETERS.tempoBpm.max),
      beatsPerBar: whole(1, MOST_BEATS_PER_BAR),
      bars: v.picklist(BAR_CHOICES),
      quantising: v.object({
        grid: v.picklist(GRIDS),
        strength: within(0, 1),
        swing: within(SWING.min, SWING.max),
      }),
      passes: v.array(PASS),
    }),
    v.check((loop) => fitsInto(loop, loop.bars)),
  ),
});

/** Throws if what was stored is damaged, or of a later version. */
export const parseLoop = (stored: unknown): BarLoop => v.parse(STORED_LOOP, stored).loop;
