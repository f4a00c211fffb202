// The real engine and loader on audio that a test makes up.
import { decibels } from '../../../src/dsp/decibels';
import { levelAt, worstSpur } from '../../../src/dsp/spectrum';
import { sine } from '../../../src/dsp/testing/signals';
import { emptyInstrument, type Patch } from '../../../src/instrument/instrument';
import type { Controls } from '../../../src/instrument/parameters';
import { neutralZone, type Zone } from '../../../src/instrument/zone';
import { createJobContext, type JobContext } from '../../../src/worker/job-context';
import { createOfflineSampler } from '../../../src/worker/offline';
import { readerOver } from '../../../src/worker/testing/reader';

export const RATE = 48000;
export const WINDOW = 8192;

export type ZoneSpec = Partial<Zone> & { audio: Float32Array | Float32Array[]; sampleRate?: number };

const audioIds = new WeakMap<object, string>();
let audioCount = 0;
const channelsOf = (audio: ZoneSpec['audio']) => (Array.isArray(audio) ? audio : [audio]);

export function patchOf(specs: ZoneSpec[]): Patch {
  const instrument = emptyInstrument('Test');
  const files = {};
  specs.forEach(({ audio, sampleRate = RATE, ...zone }, index) => {
    const id = audioIds.get(audio) ?? `audio ${audioCount++}`;
    audioIds.set(audio, id);
    const channels = channelsOf(audio);
    files[id] = { size: 0, channels };
    const channelCount = channels.length as 1 | 2;
    const sample = {
      name: id,
      fileId: id,
      bankIndices: null,
      sampleRate,
      channelCount,
      frames: channels[0].length,
    };
    instrument.samples[id] = sample;
    instrument.zones.push({ ...neutralZone(`zone ${index}`, id, sample), ...zone });
  });
  return { instrument, files };
}

/** It reads the audio that `patchOf` was given. A trouble is thrown again, as no test expects one unless it says so. */
export const madeUpContext = (): JobContext => ({
  ...createJobContext(),
  readerOf: ({ fileId }, files) => readerOver(files[fileId].channels),
  onTrouble({ message }) {
    throw new Error(message);
  },
});

export async function rig(
  specs: ZoneSpec | ZoneSpec[],
  controls: Partial<Controls> = {},
  looksAhead = false,
) {
  const zones = [specs].flat();
  const sampler = await createOfflineSampler(
    { patch: patchOf(zones), sampleRate: RATE, controls, looksAhead },
    madeUpContext(),
  );
  function stereo(frames: number) {
    const sides = [new Float32Array(frames), new Float32Array(frames)];
    if (sampler.render(sides[0], sides[1]) < frames) throw new Error('A page is missing');
    return sides;
  }
  return {
    sampler,
    zones,
    stereo,
    render: (frames: number) => stereo(frames)[0],
    /** A steady block, once smoothing and releases are over. */
    settled: (seconds = 0.4) => (stereo(128 * Math.ceil((seconds * RATE) / 128)), stereo(WINDOW)[0]),
    on: (key: number, velocity = 127, channel = 0) => sampler.midi([0x90 | channel, key, velocity]),
    off: (key: number, channel = 0) => sampler.midi([0x80 | channel, key, 0]),
    cc: (controller: number, value: number, channel = 0) => sampler.midi([0xb0 | channel, controller, value]),
    bend(amount: number, channel = 0) {
      const value = Math.min(16383, Math.round(8192 * (1 + amount)));
      sampler.midi([0xe0 | channel, value & 127, value >> 7]);
    },
    edit: (edited: ZoneSpec | ZoneSpec[]) => sampler.setPatch(patchOf([edited].flat())),
  };
}

export const fractionOf = (hertz: number) => (2 * hertz) / RATE;
export const hertzAt = (semitones: number, hertz = 1000) => hertz * 2 ** (semitones / 12);

/** A sine that loops for ever. `hertz` must be a multiple of 10. */
export const tone = (hertz = 1000, amplitude = 0.1): ZoneSpec => ({
  audio: sine(fractionOf(hertz), RATE / 10, amplitude),
  loopMode: 'continuous',
});

/** Relative to a `tone`'s usual amplitude. */
export const levelDb = (block: Float32Array, hertz: number) =>
  decibels(levelAt(block, fractionOf(hertz)) / 0.1);
export const spurDb = (block: Float32Array, ...hertz: number[]) =>
  decibels(worstSpur(block, hertz.map(fractionOf)) / 0.1);

export const peakOf = (block: ArrayLike<number>) =>
  Array.from(block).reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);

/** Which of these keys are heard, when a 1 kHz `tone` has its root at 60. */
export const heardKeys = (block: Float32Array, keys: number[]) =>
  keys.filter((key) => levelDb(block, hertzAt(key - 60)) > -40);

/** The frequency over each cycle of a sine, from its rising zero crossings. */
export function frequencies(block: Float32Array) {
  const crossings = [];
  for (let i = 1; i < block.length; i++) {
    if (block[i - 1] < 0 && block[i] >= 0) crossings.push(i - block[i] / (block[i] - block[i - 1]));
  }
  return crossings.slice(1).map((crossing, i) => RATE / (crossing - crossings[i]));
}

/** The mean pitch of a sine, in semitones above 1 kHz. */
export function semitonesOf(block: Float32Array) {
  const cycles = frequencies(block);
  return 12 * Math.log2(cycles.length / cycles.reduce((sum, hertz) => sum + 1000 / hertz, 0));
}

/** What a filter that cancels a steady sine leaves of it. A jump of the whole amplitude would give 0 dB. */
export function clickDb(block: Float32Array, hertz = 1000) {
  const twiceCosine = 2 * Math.cos(Math.PI * fractionOf(hertz));
  return decibels(
    peakOf(block.subarray(2).map((value, i) => value - twiceCosine * block[i + 1] + block[i])) / 0.1,
  );
}

export const joined = (...blocks: Float32Array[]) => Float32Array.from(blocks.flatMap((block) => [...block]));
