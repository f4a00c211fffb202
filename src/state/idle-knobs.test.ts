import { expect, test } from 'vitest';
import { readLibrary } from '../formats/sfz/testing/library';
import { isIdle, libraryKnobsOf } from './idle-knobs';

const open = async (opcodes: string) =>
  (await readLibrary(`<region> sample=a.wav ${opcodes}`)).patch.instrument;

test.each([
  ['bendRangeSemitones', 'bend_up=1200'],
  ['velocitySensitivity', 'amp_veltrack=0'],
  ['releaseSeconds', 'loop_mode=one_shot'],
  ['vibratoRateHz', 'volume_oncc1=6 cutoff=900 cutoff_chanaft=9'],
] as const)('%s does nothing with %s', async (id, opcodes) => {
  expect([
    isIdle(id, await open(opcodes)),
    isIdle(id, await open(`${opcodes} <region> sample=a.wav`)),
  ]).toEqual([true, id === 'vibratoRateHz']);
  expect(isIdle(id, await open(''))).toBe(false);
});

test('a library’s knob is offered only if something listens to it', async () => {
  const labels = [7, 20, 21, 22, 23, 24, 25, 64, 90].map((number) => `label_cc${number}=Knob`).join(' ');
  const uses = 'tune_oncc20=9 hicc21=64 bitred_oncc22=9 cutoff_oncc23=9 lfo1_freq_oncc24=9 sustain_cc=90';
  expect(libraryKnobsOf(await open(`${labels} ${uses}`)).map(({ controller }) => controller)).toEqual([
    7, 20, 21, 90,
  ]);
});
