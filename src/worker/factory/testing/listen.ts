// Factory sounds as the engine plays them.
import { decibels } from '../../../dsp/decibels';
import { levelAt } from '../../../dsp/spectrum';
import { decodeSample } from '../../../formats/testing/decode';
import type { FactorySoundId } from '../../../instrument/factory-sounds';
import type { Patch } from '../../../instrument/instrument';
import type { Controls } from '../../../instrument/parameters';
import { createJobContext } from '../../job-context';
import { run } from '../../jobs/factory-sound';
import { createOfflineSampler } from '../../offline';

export const RATE = 48000;
const DRY = { reverbAmount: 0, delayAmount: 0, chorusAmount: 0 };

export type Sides = Float32Array[];

export async function playerOf(patch: Patch, controls: Partial<Controls> = {}) {
  const sampler = await createOfflineSampler(
    { patch, sampleRate: RATE, controls, isOnDemand: true },
    createJobContext({}),
  );
  const render = async (seconds: number): Promise<Sides> => {
    const [left, right] = [0, 1].map(() => new Float32Array(Math.round(seconds * RATE)));
    for (let done = 0; done < left.length; await sampler.fetchPages())
      done += sampler.render(left.subarray(done), right.subarray(done));
    return [left, right];
  };
  /** The keys stay down until the next call. */
  const play = async (keys: number[], velocity: number, seconds: number) => {
    sampler.panic();
    await render(0.032);
    for (const key of keys) sampler.midi([0x90, key, velocity]);
    return render(seconds);
  };
  return { patch, sampler, render, play };
}

const made = new Map<FactorySoundId, Promise<Patch>>();

export function soundOf(id: FactorySoundId) {
  if (!made.has(id)) made.set(id, run({ id }, createJobContext({})));
  return made.get(id)!;
}

/** Without its effects. */
export const openSound = async (id: FactorySoundId) => playerOf(await soundOf(id), DRY);

/** The channels of one of a sound's recordings. */
export async function recordingOf(id: FactorySoundId, name: string) {
  const { instrument, files } = await soundOf(id);
  const sample = Object.values(instrument.samples).find((other) => other.name === `${name}.wav`)!;
  return decodeSample(sample, files);
}

export function peakDb(sides: Sides) {
  let peak = 0;
  for (const side of sides) for (let i = 0; i < side.length; i++) peak = Math.max(peak, Math.abs(side[i]));
  return decibels(peak);
}

/** ITU-R BS.1770's two filters at 48 kHz, as b0, b1, b2, a1 and a2. */
const K_WEIGHTING = [
  [1.53512486, -2.69169619, 1.19839281, -1.69065929, 0.73248077],
  [1, -2, 1, -1.99004745, 0.99007225],
];

/** Without a gate. */
export function lufs(sides: Sides) {
  let power = 0;
  for (const side of sides) {
    const signal = Float64Array.from(side);
    for (const [b0, b1, b2, a1, a2] of K_WEIGHTING) {
      for (let i = 0, first = 0, second = 0; i < signal.length; i++) {
        const input = signal[i];
        signal[i] = b0 * input + first;
        first = b1 * input - a1 * signal[i] + second;
        second = b2 * input - a2 * signal[i];
      }
    }
    for (let i = 0; i < signal.length; i++) power += signal[i] ** 2 / signal.length;
  }
  return 10 * Math.log10(power) - 0.691;
}

export const between = (sides: Sides, from: number, to: number): Sides =>
  sides.map((side) => side.subarray(Math.round(from * RATE), Math.round(to * RATE)));

export const levelDb = ([left]: Sides, hz: number) => decibels(levelAt(left, (2 * hz) / RATE));

/** How far from `hz` the tone near it lies, from a parabola through three levels. */
export function centsFrom(sides: Sides, hz: number) {
  const stepHz = RATE / sides[0].length;
  const [below, at, above] = [-1, 0, 1].map((step) => levelDb(sides, hz + step * stepHz));
  return 1200 * Math.log2(1 + (0.5 * stepHz * (below - above)) / (below - 2 * at + above) / hz);
}

/** The RMS frequency of its power, from how steep it is. */
export function brightnessHz([left]: Sides) {
  let [power, steepness] = [0, 0];
  for (let i = 1; i < left.length; i++) {
    power += left[i] ** 2;
    steepness += (left[i] - left[i - 1]) ** 2;
  }
  return (Math.asin(Math.sqrt(steepness / power) / 2) * RATE) / Math.PI;
}
