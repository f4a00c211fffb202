import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, on } from '../library/testing/performance';
import { RATE, sine } from '../library/testing/support';
import { writeWav } from '../audio/wav-writer';
import { play } from './testing/play';

type Complex = [number, number];
const size = ([real, imaginary]: Complex) => Math.hypot(real, imaginary);
/** A polynomial in s, from its constant up, at s = iw. */
const at = (w: number, [c = 0, b = 0, a = 0]: number[]): Complex => [c - a * w * w, b * w];
const ratioDb = (w: number, above: number[], below: number[]) =>
  decibels(size(at(w, above)) / size(at(w, below)));
/** The bilinear transform's frequency of 1 kHz over that of a cutoff. */
const warped = (cutoffHz: number) =>
  Math.tan((Math.PI * 1000) / RATE) / Math.tan((Math.PI * cutoffHz) / RATE);
const butterworthDb = (w: number, poles: number) => -10 * Math.log10(1 + w ** (2 * poles));
const K = Math.SQRT2;

/** Bristow-Johnson's analogue prototypes. */
const peakDb = (w: number, gainDb: number, k: number, a = 10 ** (gainDb / 40)) =>
  ratioDb(w, [1, a * k, 1], [1, k / a, 1]);
const lowShelfDb = (w: number, gainDb: number, a = 10 ** (gainDb / 40)) =>
  decibels(a) + ratioDb(w, [a, Math.sqrt(a) * K, 1], [1, Math.sqrt(a) * K, a]);

const levelOf = async (opcodes: string) =>
  (await play(`<region> sample=1.wav ${opcodes}`, [on(0)], 0.3)).levelDb(0.25);

describe('SFZ filters', () => {
  it.each<[string, (w: number) => number]>([
    ...[1, 2, 4, 6].flatMap((poles): [string, (w: number) => number][] => [
      [`lpf_${poles}p`, (w) => butterworthDb(w, poles)],
      [`hpf_${poles}p`, (w) => butterworthDb(1 / w, poles)],
    ]),
    ['lpf_2p_sv', (w) => butterworthDb(w, 2)],
    ['bpf_1p', (w) => ratioDb(w, [0, 1], [1, 2, 1])],
    ['bpf_2p', (w) => ratioDb(w, [0, K], [1, K, 1])],
    ['brf_1p', (w) => ratioDb(w, [1, 0, 1], [1, 2, 1])],
    ['brf_2p', (w) => ratioDb(w, [1, 0, 1], [1, K, 1])],
    ['apf_1p', () => 0],
    ['peq fil_gain=9', (w) => peakDb(w, 9, K)],
    ['pkf_2p fil_gain=-12 resonance=6', (w) => peakDb(w, -12, K / 10 ** 0.3)],
    ['lsh fil_gain=-10', (w) => lowShelfDb(w, -10)],
    ['hsh fil_gain=8', (w) => lowShelfDb(1 / w, 8)],
  ])('fil_type=%s', async (type, expectedDb) => {
    for (const cutoff of [450, 1100, 2500])
      expectNear(await levelOf(`fil_type=${type} cutoff=${cutoff}`), expectedDb(warped(cutoff)), 0.05);
  });

  it('gives four poles the resonance that is stated, and not twice that', async () => {
    expectNear(await levelOf('fil_type=lpf_4p cutoff=1000 resonance=12'), 12 - 3.01, 0.05);
  });

  it('turns the phase by a quarter at the cutoff of apf_1p', async () => {
    expectNear(await levelOf('<region> sample=1.wav fil_type=apf_1p cutoff=1000'), 3.01, 0.05);
  });

  it('makes pink fall by 3 dB an octave', async () => {
    const { levelDb } = await play(
      '<group> fil_type=pink <region> sample=1.wav <region> sample=4.wav',
      [on(0)],
      0.3,
    );
    expectNear(levelDb(0.25, 4000) - levelDb(0.25), -6, 0.5);
  });

  it('runs both filters and all bands, beside voices that have fewer or none', async () => {
    const stages =
      'fil_type=lpf_6p cutoff=900 fil2_type=hpf_1p cutoff2=250 fil2_keytrack=100 fil2_keycenter=48';
    const bands =
      'eq1_freq=1000 eq1_gain=-5 eq2_type=lshelf eq2_gain=6 eq3_vel2gain=4 eq3_freq=700 eq3_freq_oncc1=300';
    const { levelDb } = await play(
      `<region> sample=1.wav ${stages} ${bands} <region> sample=2.wav cutoff=2000 <region> sample=3.wav`,
      [cc(0, 1, 127), on(0)],
      0.3,
    );
    const filtersDb = butterworthDb(warped(900), 6) + butterworthDb(1 / warped(500), 1);
    expectNear(levelDb(0.25), filtersDb - 5 + lowShelfDb(warped(500), 6) + 4, 0.05);
    expectNear(levelDb(0.25, 2000), -3.01, 0.05);
    expectNear(levelDb(0.25, 3000), 0, 0.05);
  });

  it.each([0.5, 2])('has half a band’s gain at the edges of its %d octaves', async (octaves) => {
    for (const side of [-1, 1])
      expectNear(
        await levelOf(`eq2_gain=12 eq2_bw=${octaves} eq2_freq=${1000 * 2 ** ((side * octaves) / 2)}`),
        6,
        0.1,
      );
  });

  it('brings a band in and out under a note without a click', async () => {
    const events = [on(0), cc(0.1, 1, 127), cc(0.3, 1, 0)];
    const { levelDb, sides } = await play(
      '<region> sample=1.wav eq1_freq=1000 eq1_gain_oncc1=-12',
      events,
      0.6,
    );
    [0, -12, 0].forEach((gainDb, index) => expectNear(levelDb([0.08, 0.28, 0.55][index]), gainDb, 0.05));
    const [left, twiceCosine] = [sides[0].subarray(4000), 2 * Math.cos((2 * Math.PI * 1000) / RATE)];
    const jolt = left
      .subarray(2)
      .reduce((most, value, i) => Math.max(most, Math.abs(value - twiceCosine * left[i + 1] + left[i])), 0);
    expect(decibels(jolt / 0.25)).toBeLessThan(-55);
  });
});

describe('SFZ width and phase', () => {
  const loop = { start: 0, end: RATE / 10, type: 'forward' } as const;
  const files = {
    'wide.wav': writeWav({ sampleRate: RATE, channels: [sine(1000), sine(2000)] }, { format: 'f32', loop }),
  };

  it.each([
    ['width=50', [0.75, 0.25, 0.25, 0.75]],
    ['width=-100', [0, 1, 1, 0]],
    ['width=0 width_oncc9=150', [1.25, 0.25, 0.25, 1.25]],
    ['width=0 position=-100', [Math.SQRT1_2, 0, Math.SQRT1_2, 0]],
    ['lfo1_wave=3 lfo1_freq=1 lfo1_width=-100', [0.5, 0.5, 0.5, 0.5]],
  ])('%s', async (opcodes, gains) => {
    const { levelDb } = await play(`<region> sample=wide.wav ${opcodes}`, [cc(0, 9, 127), on(0)], 0.3, files);
    const heard = [1000, 2000].flatMap((hertz) =>
      [0, 1].map((side) => 10 ** (levelDb(0.2, hertz, side) / 20)),
    );
    heard.forEach((gain, index) => expectNear(gain, gains[index], 0.002));
  });

  it('cancels a region by its inverse', async () => {
    expect(await levelOf('<region> sample=1.wav phase=invert')).toBeLessThan(-120);
  });
});
