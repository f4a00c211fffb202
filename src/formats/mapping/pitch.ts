import { PitchDetector } from 'pitchy';
import { kaiserLowPass } from '../../dsp/design/kaiser';
import type { Audio } from '../../instrument/sample';
import type { Frames, Hertz, MidiNote, Seconds } from '../../instrument/units';
import { peakOf } from '../../dsp/levels';

const WINDOW_SECONDS = 0.08;
const WINDOW_COUNT = 9;
/** How much of a note is heard, after its attack. Vibrato averages out over this. */
export const SPAN_SECONDS = 1.2;
/** How far into a recording its note is sought. */
export const SEARCH_SECONDS = 10;
const ATTACK_SECONDS = 0.04;
const LEAST_CLARITY = 0.85;
/** A window agrees with the others within this many semitones, which leaves room for vibrato. */
const AGREEMENT = 0.7;
const SHORT_PERIOD_FRAMES = 100;
const OVERSAMPLING = 4;
/** Of the filter between frames: flat to 0.85 of Nyquist, with its images 70 dB down. */
const [REACH_FRAMES, BETA] = [16, 7];
const [LOWEST_NOTE, HIGHEST_NOTE] = [20, 120];

const noteOf = (frequency: Hertz): MidiNote => 69 + 12 * Math.log2(frequency / 440);

/** From just after the first loud frame to where the sound has died away, or the span is over. */
export function steadyPart({ channels, sampleRate }: Audio): Float32Array {
  const [channel, peak] = channels
    .map((channel) => channel.subarray(0, Math.round(SEARCH_SECONDS * sampleRate)))
    .map((channel) => [channel, peakOf(channel)] as const)
    .reduce((loudest, other) => (other[1] > loudest[1] ? other : loudest));
  const onset = Math.max(
    0,
    channel.findIndex((value) => Math.abs(value) >= peak / 4),
  );
  const span = channel.subarray(onset, onset + Math.round(SPAN_SECONDS * sampleRate));
  const audible = span.subarray(0, span.findLastIndex((value) => Math.abs(value) > peak / 100) + 1);
  return audible.subarray(Math.floor(Math.min(ATTACK_SECONDS * sampleRate, audible.length / 5)));
}

function withoutOffset(window: Float32Array): Float32Array {
  const mean = window.reduce((sum, value) => sum + value, 0) / window.length;
  return window.map((value) => value - mean);
}

/** A stretch of the sound at `factor` times its rate, at which `start` and `length` count too. */
function windowOf(part: Float32Array, start: Frames, length: Frames, factor: number): Float32Array {
  if (factor === 1) return part.subarray(start, start + length);
  const reach = factor * REACH_FRAMES;
  const taps = kaiserLowPass(2 * reach + 1, 1 / factor, BETA);
  const window = new Float32Array(length);
  for (let at = 0; at < length; at++) {
    const first = Math.max(0, Math.ceil((start + at - reach) / factor));
    const last = Math.min(part.length - 1, Math.floor((start + at + reach) / factor));
    let sum = 0;
    for (let frame = first; frame <= last; frame++)
      sum += part[frame] * taps[start + at + reach - factor * frame];
    window[at] = factor * sum;
  }
  return window;
}

function pitchOf(part: Float32Array, partRate: Hertz, windowSeconds: Seconds, factor = 1): MidiNote | null {
  const [frames, sampleRate] = [factor * part.length, factor * partRate];
  const length: Frames = Math.min(frames, 2 ** Math.ceil(Math.log2(windowSeconds * sampleRate)));
  if (length < 64) return null;
  const detector = PitchDetector.forFloat32Array(length);
  const notes: MidiNote[] = [];
  for (let index = 0; index < WINDOW_COUNT; index++) {
    const start = Math.floor(((frames - length) * index) / (WINDOW_COUNT - 1));
    const [frequency, clarity] = detector.findPitch(
      withoutOffset(windowOf(part, start, length, factor)),
      sampleRate,
    );
    // With under two periods in view, any slow swing looks like a pitch.
    if (clarity >= LEAST_CLARITY && frequency * length >= 2 * sampleRate) notes.push(noteOf(frequency));
  }
  const median = notes.sort((a, b) => a - b)[notes.length >> 1];
  const agreeing = notes.filter((note) => Math.abs(note - median) <= AGREEMENT);
  if (agreeing.length < (2 / 3) * WINDOW_COUNT) return null;
  return agreeing.reduce((sum, note) => sum + note, 0) / agreeing.length;
}

/** The pitch of a recording of one note, by McLeod's method. Noise, drums and melodies have none. */
export function detectPitch(audio: Audio): MidiNote | null {
  const [part, fromRate] = [steadyPart(audio), audio.sampleRate];
  let note = pitchOf(part, fromRate, WINDOW_SECONDS);
  // A short period that ends between two frames is measured poorly, or missed for a multiple that ends on one.
  if (note !== null && note > noteOf(fromRate / SHORT_PERIOD_FRAMES))
    note = pitchOf(part, fromRate, WINDOW_SECONDS / OVERSAMPLING, OVERSAMPLING) ?? note;
  return note !== null && note >= LOWEST_NOTE && note <= HIGHEST_NOTE ? Math.round(note * 1000) / 1000 : null;
}
