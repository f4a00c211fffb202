import { describe, expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { GS_RESET } from '../../../src/instrument/testing/exclusives';
import { heardKeys, hertzAt, levelDb, peakOf, rig, semitonesOf, tone } from '../testing/rig';

const KEYS = [60, 64, 67];
const [SUSTAIN, SOSTENUTO] = [64, 66];

/** Each step is a few messages, then the keys that should be heard, and the voices if they are more. */
const on = (key: number, channel = 0) => [0x90 | channel, key, 127];
const off = (key: number, channel = 0) => [0x80 | channel, key, 0];
const cc = (controller: number, value: number, channel = 0) => [0xb0 | channel, controller, value];
const rpn = (parameter: number, value: number, channel = 0) => [
  cc(101, 0, channel),
  cc(100, parameter, channel),
  cc(6, value, channel),
];

// prettier-ignore
const STORIES: Record<string, [messages: number[][], heard: number[], voices?: number][]> = {
  'velocity 0 is a note-off': [[[on(60), on(64)], [60, 64]], [[[0x90, 60, 0]], [64]]],
  'channels keep their notes apart': [[[on(60), on(64, 1), off(64), off(60, 1)], [60, 64]]],
  'the sustain pedal holds its own channel only': [
    [[cc(SUSTAIN, 64), on(60), on(64, 1), off(60), off(64, 1)], [60]],
    [[cc(SUSTAIN, 63)], []],
  ],
  'a key struck again under the pedal outlasts the pedal': [
    [[cc(SUSTAIN, 127), on(60), off(60), on(64), off(64), on(60), cc(SUSTAIN, 0)], [60]],
    [[off(60)], []],
  ],
  'sostenuto holds only the keys that were down, even when struck again': [
    [[on(60), cc(SOSTENUTO, 127), on(64), cc(SOSTENUTO, 100), off(60), off(64)], [60]],
    [[on(60), off(60)], [60], 2],
    [[cc(SOSTENUTO, 0)], []],
  ],
  'each pedal holds what the other lets go': [
    [[on(60), cc(SOSTENUTO, 127), cc(SUSTAIN, 127), on(64), off(60), off(64), cc(SUSTAIN, 0)], [60]],
    [[cc(SUSTAIN, 127), cc(SOSTENUTO, 0)], [60]],
    [[cc(SUSTAIN, 0)], []],
  ],
  'all notes off respects the pedal': [
    [[on(60), cc(SUSTAIN, 127), on(64, 1), cc(123, 0), cc(123, 0, 1)], [60]],
    [[cc(SUSTAIN, 0)], []],
  ],
  'all sound off does not': [[[on(60), on(64, 1), cc(SUSTAIN, 127), cc(120, 0)], [64]]],
  'reset lifts the pedal, centres the bend and leaves keys down': [
    [[on(60), on(64), cc(SUSTAIN, 127), off(64), [0xe0, 0, 0], cc(121, 0)], [60]],
  ],
  'mono mode plays the last key of its channel, until poly mode': [
    [[cc(126, 1), on(60), on(64), on(67, 1)], [64, 67]],
    [[off(64)], [60, 67]],
    [[cc(127, 0), on(60), on(64)], [60, 64, 67]],
  ],
  'a reset ends every note, whatever holds it': [[[cc(SUSTAIN, 127), on(60), on(64, 9), GS_RESET, on(67)], [67]]],
  'an MPE master’s pedal holds its members': [
    [[...rpn(6, 3), on(60, 1), on(64, 4), cc(SUSTAIN, 127), off(60, 1), off(64, 4)], [60]],
    [[cc(SUSTAIN, 0)], []],
  ],
};

test.each(Object.entries(STORIES))('%s', async (_name, steps) => {
  const { sampler, settled } = await rig(tone());
  for (const [messages, heard, voices = heard.length] of steps) {
    for (const message of messages) sampler.midi(message);
    expect(heardKeys(settled(), KEYS)).toEqual(heard);
    expect(sampler.voiceCount).toBe(voices);
  }
});

const HALF_UP = [0xe0, 0, 96];

test.each([
  ['the default range is 2', [HALF_UP], 1],
  ['another channel’s bend does nothing', [[0xe1, 0, 96]], 0],
  ['RPN 0 sets semitones and cents', [...rpn(0, 7), cc(38, 50), HALF_UP], 3.75],
  ['in the other byte order too', [cc(100, 0), cc(101, 0), cc(38, 50), cc(6, 7), HALF_UP], 3.75],
  ['the range stops at 48', [...rpn(0, 127), [0xe0, 0, 32]], -24],
  ['an NRPN leaves it alone', [...rpn(0, 12), cc(99, 0), cc(98, 0), cc(6, 3), HALF_UP], 6],
  ['and an RPN works again after one', [cc(99, 1), cc(98, 8), cc(6, 3), ...rpn(0, 4), HALF_UP], 2],
  ['the null RPN takes no data', [...rpn(0, 12), cc(101, 127), cc(100, 127), cc(6, 3), HALF_UP], 6],
  ['reset keeps the range', [...rpn(0, 12), cc(121, 0), cc(6, 3), HALF_UP], 6],
  ['RPN 1 and 2 tune the channel', [...rpn(1, 96), ...rpn(2, 61)], -2.5],
])('pitch: %s', async (_name, messages, semitones) => {
  const { sampler, settled } = await rig(tone());
  for (const message of [on(60), ...messages]) sampler.midi(message);
  expect(semitonesOf(settled())).toBeCloseTo(semitones, 2);
});

test('volume and expression are squared, pan keeps the power, and pressure can raise the level', async () => {
  const { sampler, stereo, settled } = await rig(tone(), { pressureGainDb: 6, pressureVibratoCents: 0 });
  for (const message of [on(60), cc(7, 100), cc(11, 64), cc(10, 127)]) sampler.midi(message);
  expect(peakOf(settled())).toBeLessThan(1e-9);
  const faded = decibels(((100 / 127) * (64 / 127)) ** 2 * Math.SQRT2);
  const rightDb = () => (settled(), levelDb(stereo(8192)[1], 1000));
  expect(rightDb()).toBeCloseTo(faded, 2);
  sampler.midi([0xa0, 61, 127]);
  expect(rightDb()).toBeCloseTo(faded, 2);
  sampler.midi([0xa0, 60, 127]);
  expect(rightDb()).toBeCloseTo(faded + 6, 2);
  sampler.midi([0xa0, 60, 0]);
  sampler.midi([0xd0, 64]);
  expect(rightDb()).toBeCloseTo(faded + (6 * 64) / 127, 2);
});

describe.each([
  { how: 'its switch', controls: { mpe: true }, messages: [], master: 0 },
  { how: 'its message', controls: {}, messages: rpn(6, 15), master: 0 },
  { how: 'its message for the upper zone', controls: {}, messages: rpn(6, 14, 15), master: 15 },
])('MPE by $how', ({ controls, messages, master }) => {
  test('each note has its own bend of 48 and its own timbre, and the master’s bend adds', async () => {
    const { sampler, bend, settled } = await rig(tone(), { ...controls, releaseSeconds: 30 });
    for (const message of [...messages, on(60, 1), on(60, 2)]) sampler.midi(message);
    bend(0.25, 1);
    bend(-0.5, master);
    let block = settled();
    expect([levelDb(block, hertzAt(11)), levelDb(block, hertzAt(-1))].map(Math.round).map(Math.abs)).toEqual([
      0, 0,
    ]);

    sampler.midi(cc(74, 0, 2));
    sampler.midi(off(60, 1));
    bend(0, 1);
    block = settled();
    expect(levelDb(block, hertzAt(-1))).toBeLessThan(-15);
    // The released note keeps its bend, although its channel has moved on.
    expect(levelDb(block, hertzAt(11))).toBeGreaterThan(-3);
  });
});
