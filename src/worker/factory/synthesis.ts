// The few tools from which every factory sound is made. All of them are deterministic.
import type { Frames, Hertz, MidiNote, Seconds } from '../../instrument/units';

/** One channel. A dark sound is made at a low rate, which saves time and memory and loses nothing. */
export interface Signal {
  rate: Hertz;
  values: Float32Array;
  /** If given, the signal repeats from here to its end without a seam. */
  loopStart?: Frames;
}

export const FULL_RATE: Hertz = 48000;
/** The resampler's passband ends at this share of the rate, so nothing is synthesised above it. */
export const PASSBAND = 0.45;
export const TURN = 2 * Math.PI;

/** Whatever rings is followed down to here, which is under the last of 16 bits. */
const FAINTEST = 1e-5;

export const hertzOf = (note: MidiNote): Hertz => 440 * 2 ** ((note - 69) / 12);
export const silence = (seconds: Seconds, rate: Hertz = FULL_RATE): Signal => ({
  rate,
  values: new Float32Array(Math.round(seconds * rate)),
});

/** What a level is multiplied by each frame, to fall 60 dB in `ringSeconds`. */
export const decayPerFrame = (ringSeconds: Seconds, rate: Hertz): number =>
  1e-3 ** (1 / (ringSeconds * rate));

/** How many of a signal's frames pass before a decay is too faint to matter. */
export const audibleFrames = ({ values }: Signal, amplitude: number, decay: number): Frames =>
  Math.min(values.length, Math.log(FAINTEST / Math.abs(amplitude)) / Math.log(decay));

/** Numbers from −1 to 1, by xorshift. */
export function randomSource(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}

/** Adds a sine that starts at zero and falls 60 dB in `ringSeconds`. */
export function addRinging(signal: Signal, hz: Hertz, amplitude: number, ringSeconds: Seconds): void {
  const { rate, values } = signal;
  if (hz > PASSBAND * rate) return;
  const angle = (TURN * hz) / rate;
  const decay = decayPerFrame(ringSeconds, rate);
  // Odd and even frames ring apart, so that the processor can work on both at once.
  const [feedback, damping] = [2 * decay ** 2 * Math.cos(2 * angle), decay ** 4];
  const end = audibleFrames(signal, amplitude, decay);
  const at = (frame: Frames): number => amplitude * decay ** frame * Math.sin(frame * angle);
  let [evenBefore, oddBefore, even, odd] = [at(-2), at(-1), at(0), at(1)];
  for (let i = 1; i < end; i += 2) {
    values[i - 1] += even;
    values[i] += odd;
    const nextEven = feedback * even - damping * evenBefore;
    const nextOdd = feedback * odd - damping * oddBefore;
    evenBefore = even;
    oddBefore = odd;
    even = nextEven;
    odd = nextOdd;
  }
}

export interface Noise {
  hz: Hertz;
  q?: number;
  /** That of a sine of the same power. */
  amplitude: number;
  ringSeconds: Seconds;
  /** It swells for about this long before it falls. */
  riseSeconds?: Seconds;
}

/** Adds noise around `hz` that falls 60 dB in `ringSeconds`. */
export function addNoise(
  signal: Signal,
  { hz, q = 1, amplitude, ringSeconds, riseSeconds = 0.0003 }: Noise,
  random: () => number,
): void {
  const { rate, values } = signal;
  // Two band-pass biquads in a row. The skirts of one alone would hiss under a dull thump.
  const angle = (TURN * hz) / rate;
  const width = Math.sin(angle) / (2 * q);
  const [gain, feedback, damping] = [width, 2 * Math.cos(angle), 1 - width].map(
    (value) => value / (1 + width),
  );
  const [decay, rise] = [decayPerFrame(ringSeconds, rate), decayPerFrame(3 * riseSeconds, rate)];
  const end = audibleFrames(signal, amplitude, decay);
  let level = amplitude * gain * Math.sqrt(3 * gain);
  let [lacking, first1, first2, second1, second2] = [1, 0, 0, 0, 0];
  for (let i = 0; i < end; i++, level *= decay) {
    const first = random() + feedback * first1 - damping * first2;
    const second = first - first2 + feedback * second1 - damping * second2;
    values[i] += level * (1 - lacking) * (second - second2);
    first2 = first1;
    first1 = first;
    second2 = second1;
    second1 = second;
    lacking = lacking > FAINTEST ? lacking * rise : 0;
  }
}
