import FFT from 'fft.js';
import { nearestRisingCrossing } from './zero-crossing';

export interface FoundLoop {
  start: number;
  /** The frame after the loop's last. */
  end: number;
  /** Enough to hide what differs between the two ends; 0 where they match. */
  crossfadeFrames: number;
}

interface Match {
  start: number;
  end: number;
  /** The energy of the difference between the surroundings of the two ends, over their own energy. */
  mismatch: number;
}

const ENVELOPE_BLOCKS = 64;
/** A block counts as sustain while its level is above this share of the loudest block's. */
const SUSTAIN_SHARE = 0.2;
const WINDOW_SECONDS = 0.05;
const CROSSFADE_SECONDS = 0.1;
const SHORTEST_LOOP_SECONDS = 0.5;
const END_CANDIDATES = 8;
/** Bounds the work, and so the loop's length, however long the recording is. */
const SEARCH_FRAMES = 2 ** 18;
/** Anything this short may be a single cycle, which is its own best loop. */
const SINGLE_CYCLE_FRAMES = 4096;
/** Ends that differ by less than this (−60 dB) need no crossfade. */
const CLEAN_MISMATCH = 1e-6;
/** Below this (−90 dB) a longer loop is worth more than a closer match. */
const PERFECT_MISMATCH = 1e-9;

/** The stretch after the attack and before the release; `null` in silence. */
function sustainOf(channels: Float32Array[]): [from: number, to: number] | null {
  const blockFrames = Math.ceil(channels[0].length / ENVELOPE_BLOCKS);
  const levels = Array.from({ length: Math.floor(channels[0].length / blockFrames) }, (_, block) => {
    let energy = 0;
    for (const channel of channels) {
      for (let i = block * blockFrames; i < (block + 1) * blockFrames; i++) energy += channel[i] ** 2;
    }
    return Math.sqrt(energy);
  });
  const loudest = Math.max(...levels);
  if (loudest === 0) return null;
  const attackEnd = levels.findIndex((level) => level >= 0.8 * loudest) * blockFrames;
  const to = (levels.findLastIndex((level) => level >= SUSTAIN_SHARE * loudest) + 1) * blockFrames;
  // The timbre goes on settling after the level has.
  const from = attackEnd + Math.floor((to - attackEnd) / 5);
  return [from, Math.min(to, from + SEARCH_FRAMES)];
}

/** True if the step from the last frame to the first is like the steps within. */
function joinsItself(channel: Float32Array): boolean {
  let largestStep = 0;
  for (let i = 1; i < channel.length; i++) {
    largestStep = Math.max(largestStep, Math.abs(channel[i] - channel[i - 1]));
  }
  return Math.abs(channel[0] - channel[channel.length - 1]) <= 1.05 * largestStep;
}

/** Gives, for the window at any offset, its inner product with the window at every other offset. */
function correlator(channels: Float32Array[], window: number): (offset: number) => Float64Array {
  const size = 2 ** Math.ceil(Math.log2(channels[0].length));
  const fft = new FFT(size);
  const spectrumOf = (signal: Float32Array): Float64Array => {
    const padded = new Float64Array(size);
    padded.set(signal);
    const spectrum = new Float64Array(2 * size);
    fft.realTransform(spectrum, padded);
    return spectrum;
  };
  const spectra = channels.map(spectrumOf);
  return (offset) => {
    const product = new Float64Array(2 * size);
    channels.forEach((channel, index) => {
      const whole = spectra[index];
      const part = spectrumOf(channel.subarray(offset, offset + window));
      for (let i = 0; i <= size; i += 2) {
        product[i] += whole[i] * part[i] + whole[i + 1] * part[i + 1];
        product[i + 1] += whole[i + 1] * part[i] - whole[i] * part[i + 1];
      }
    });
    fft.completeSpectrum(product);
    const complex = new Float64Array(2 * size);
    fft.inverseTransform(complex, product);
    return complex.filter((_, i) => i % 2 === 0);
  };
}

/** The pair of points whose surroundings are most alike, with a lean towards long loops. */
function bestMatch(channels: Float32Array[], window: number, shortest: number): Match {
  const frames = channels[0].length;
  const energyBefore = new Float64Array(frames + 1);
  for (let i = 0; i < frames; i++) {
    energyBefore[i + 1] = channels.reduce((sum, channel) => sum + channel[i] ** 2, energyBefore[i]);
  }
  const energyAt = (offset: number): number => energyBefore[offset + window] - energyBefore[offset];
  const correlate = correlator(channels, window);
  const lastOffset = frames - window;
  const centre = window >> 1;

  let best: Match = { start: 0, end: frames, mismatch: 1 };
  let bestCost = Infinity;
  for (let candidate = 0; candidate < END_CANDIDATES; candidate++) {
    const end = Math.round(lastOffset - (candidate / END_CANDIDATES) * (lastOffset - shortest));
    const products = correlate(end);
    for (let start = 0; start <= end - shortest; start++) {
      const mismatch = 1 - (2 * products[start]) / (energyAt(start) + energyAt(end));
      const cost = Math.max(mismatch, PERFECT_MISMATCH) / (end - start);
      if (cost < bestCost) {
        bestCost = cost;
        best = { start: start + centre, end: end + centre, mismatch };
      }
    }
  }
  return best;
}

/** A loop in the sustain of a sound whose seam is as hard to hear as possible; `null` in silence. */
export function findLoop(channels: Float32Array[], sampleRate: number): FoundLoop | null {
  const frames = channels[0].length;
  const sustain = frames < 2 ? null : sustainOf(channels);
  if (!sustain) return null;
  const [from, to] = sustain;
  const tooShortToSearch = to - from < 16;
  if (tooShortToSearch || (frames <= SINGLE_CYCLE_FRAMES && channels.every(joinsItself))) {
    return { start: 0, end: frames, crossfadeFrames: 0 };
  }

  const searched = channels.map((channel) => channel.subarray(from, to));
  const window = Math.floor(Math.min(WINDOW_SECONDS * sampleRate, (to - from) / 4));
  const shortest = Math.floor(Math.min(SHORTEST_LOOP_SECONDS * sampleRate, (to - from) / 4));
  const match = bestMatch(searched, window, shortest);

  // Both ends move together, which keeps the match.
  const shift = (nearestRisingCrossing(searched, match.start, window >> 2) ?? match.start) - match.start;
  const start = from + match.start + shift;
  const length = match.end - match.start;
  const crossfade = Math.floor(Math.min(CROSSFADE_SECONDS * sampleRate, length / 2, start));
  return { start, end: start + length, crossfadeFrames: match.mismatch < CLEAN_MISMATCH ? 0 : crossfade };
}
