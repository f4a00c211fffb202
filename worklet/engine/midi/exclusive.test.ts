import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  exclusive,
  GM_ON,
  gs,
  gsPart,
  masterVolume,
  xg,
  XG_ON,
} from '../../../src/instrument/testing/exclusives';
import { encodeEvents, EventDecoder } from '../events';
import { levelDb, peakOf, RATE, rig, semitonesOf, tone } from '../testing/rig';

const cc = (controller: number, value: number) => [0xb0, controller, value];
const select = (parameter: number, value: number) => [cc(101, 0), cc(100, parameter), cc(6, value)];
const NAME = Array(16).fill(32);
/** Key 62 and a half. */
const PITCH = [62, 0x40, 0];
const allKeys = Array.from({ length: 128 }, (_, key) => (key === 60 ? PITCH : [0x7f, 0x7f, 0x7f])).flat();
const twelve = (first: number[], rest: number[]) => [...first, ...Array(11).fill(rest).flat()];
const retuneKey = (kind: string, program = 0) => exclusive(`${kind} 7f 08 07 00`, program, 1, 60, ...PITCH);

test.each([
  ['master fine tuning', [exclusive('7f 7f 04 03 00 60')], 0.5],
  ['master coarse tuning', [exclusive('7f 7f 04 04 00 3d')], -3],
  ['GS master tune', [gs(0x40, 0, 0, 0, 4, 0xf, 0xa)], 0.25],
  ['XG master tune', [xg(0, 0, 0, 0, 3, 0, 6)], -0.25],
  ['GS key shifts, of the master and the part', [gs(0x40, 0, 5, 0x42), gsPart(0, 0x16, 0x45)], 7],
  ['XG key shifts', [xg(0, 0, 6, 0x3e), xg(8, 0, 8, 0x34)], -14],
  ['another part’s shift', [gsPart(9, 0x16, 0x45), xg(8, 1, 8, 0x34)], 0],
  ['GS scale tuning', [gsPart(0, 0x40, ...twelve([0x54], [0x40]))], 0.2],
  ['XG scale tuning', [xg(8, 0, 0x41, 0x2c)], -0.2],
  ['an octave tuning', [exclusive('7e 7f 08 08 00 00 01', ...twelve([0x18], [0x40]))], -0.4],
  ['a fine one', [exclusive('7f 7f 08 09 00 00 01', ...twelve([0x70, 0], [0x40, 0]))], 0.75],
  ['one for other channels', [exclusive('7f 7f 08 08 03 7f 7e', ...twelve([0x18], [0x40]))], 0],
  ['a single key', [exclusive('7f 7f 08 02 00 02 0a 0b 00 00 3c', ...PITCH)], 2.5],
  ['a bulk dump', [exclusive('7e 7f 08 01 00', ...NAME, ...allKeys, 0)], 2.5],
  ['a program that is not selected', [retuneKey('7f', 5)], 0],
  ['one that is', [retuneKey('7f', 5), ...select(3, 5)], 2.5],
  [
    'a dump into a bank',
    [exclusive('7e 7f 08 04 02 01', ...NAME, ...allKeys, 0), ...select(4, 2), ...select(3, 1)],
    2.5,
  ],
  ['an octave dump', [exclusive('7e 7f 08 05 00 00', ...NAME, ...twelve([0x4a], [0x40]), 0)], 0.1],
  [
    'all of it and then a reset',
    [retuneKey('7f'), gs(0x40, 0, 5, 0x42), xg(8, 0, 0x41, 0), [0xe0, 0, 0], XG_ON],
    0,
  ],
])('%s', async (_, messages, semitones) => {
  const { sampler, on, settled } = await rig(tone());
  for (const message of messages) sampler.midi(message);
  on(60);
  expect(semitonesOf(settled(0.05))).toBeCloseTo(semitones, 2);
});

test.each([
  ['7f', 2.5],
  ['7e', 0],
])('a tuning sent as %s takes a sounding note to %d', async (kind, semitones) => {
  const { sampler, on, settled } = await rig(tone());
  on(60);
  settled(0.05);
  sampler.midi(retuneKey(kind));
  expect(semitonesOf(settled())).toBeCloseTo(semitones, 2);
});

test('a shift chooses other zones, and a note ends though the shift has changed', async () => {
  const { sampler, on, off, settled } = await rig([{ ...tone(), keys: [60, 60] }]);
  sampler.midi(gsPart(0, 0x16, 0x4c));
  on(48);
  expect(levelDb(settled(), 1000)).toBeCloseTo(0, 1);
  sampler.midi(gsPart(0, 0x16, 0x40));
  off(48);
  expect(peakOf(settled())).toBe(0);
});

test.each([masterVolume(8192), gs(0x40, 0, 4, 64), xg(0, 0, 4, 64), gsPart(0, 0x19, 64)])(
  'half the volume is 12 dB less (%#), until a reset',
  async (...message) => {
    const { sampler, on, settled } = await rig(tone());
    on(60);
    sampler.midi(message);
    expect(Math.abs(levelDb(settled(), 1000) + 12)).toBeLessThan(0.11);
    sampler.midi(GM_ON);
    on(60);
    expect(levelDb(settled(), 1000)).toBeCloseTo(0, 2);
  },
);

test('portamento goes at one rate, from the key before or from the one that is named', async () => {
  const { sampler, on, off, render, settled } = await rig(tone(), { releaseSeconds: 0.005 });
  const after = (seconds: number) => (render(seconds * RATE - 256), semitonesOf(render(512)));
  // An octave in two thirds of a second.
  [cc(5, 64), cc(65, 127)].forEach((message) => sampler.midi(message));
  on(60);
  off(60);
  on(72);
  expect(after(0.25)).toBeCloseTo(4.5, 1);
  expect(semitonesOf(settled(0.5))).toBeCloseTo(12, 2);
  [cc(65, 0), cc(84, 72)].forEach((message) => sampler.midi(message));
  on(48);
  expect([after(0.5).toFixed(0), sampler.voiceCount]).toEqual(['3', 1]);
  off(48);
  on(55);
  expect(after(0.05)).toBeCloseTo(-5, 2);
});

test('each port of a song has its own channels', async () => {
  const { sampler, settled } = await rig(tone());
  const events = [
    { seconds: 0, midi: [0x90, 60, 127] },
    ...[[0xe0, 0, 0], cc(7, 0), [0x90, 60, 127], [0x80, 60, 0]].map((midi) => ({
      seconds: 0,
      midi,
      port: 3,
    })),
  ];
  await sampler.setSong({ name: '', seconds: 9, events });
  expect(levelDb(settled(), 1000)).toBeCloseTo(0, 2);
});

test('any exclusive message comes back from a log as it went in, and leaves the sound finite', async () => {
  const byte = fc.oneof(fc.nat(9), fc.nat(127));
  const head = fc.constantFrom('7e 7f 08', '7f 7f 08', '7f 7f 04', '41 10 42 12 40', '43 10 4c');
  const message = fc
    .tuple(head, fc.array(byte, { maxLength: 450, size: 'large' }))
    .map(([text, data]) => exclusive(text, ...data));
  const { sampler, on, render } = await rig(tone());
  fc.assert(
    fc.property(message, fc.nat(500), (midi, split) => {
      const [list, decoder] = [encodeEvents([{ seconds: 0, midi, port: 2 }], RATE), new EventDecoder()];
      const events = [list.subarray(0, 3 * split), list.subarray(3 * split)].flatMap((part) =>
        decoder.decode(part, RATE),
      );
      expect(events).toEqual([{ seconds: 0, midi, port: 2 }]);
      sampler.midi(midi);
      on(60);
      expect(peakOf(render(256))).toBeLessThanOrEqual(1);
    }),
    { seed: 7, numRuns: 300 },
  );
});
