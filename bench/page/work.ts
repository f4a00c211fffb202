import type { InstrumentParameters } from '../../src/instrument/parameters';
import type { Frames, Hertz, MidiNote, Range, Seconds } from '../../src/instrument/units';

export const SAMPLE_RATE = 48000;
export const ROOT = 60;
export const QUANTUM: Frames = 128;
const DRUM_CHANNEL = 9;

/** It loops from end to end. */
export interface Sample {
  channels: Float32Array<ArrayBuffer>[];
  sampleRate: Hertz;
  root: MidiNote;
  keys: Range;
}

/** What a shaped voice has: a two-pole low-pass, and an envelope that falls all the while. */
export const SHAPE = { cutoffHz: 4000, fallDbPerSecond: 1 };

/** What every contender plays: these keys, held. */
export interface Work {
  samples: Sample[];
  keys: number[];
  isShaped?: boolean;
  seconds: Seconds;
  /** Only Multum is asked for these. */
  isDecaying?: boolean;
  parameters?: Partial<InstrumentParameters>;
}

export interface Rendering {
  /** From the first frame to the last; setting up does not count. */
  milliseconds: number;
  left: Float32Array;
}

export type Contender = (work: Work) => Promise<Rendering>;

export const onAllKeys = (channels: Sample['channels'], sampleRate = SAMPLE_RATE): Sample => ({
  channels,
  sampleRate,
  root: ROOT,
  keys: [0, 127],
});

/** A key that comes again goes to the next channel, so that no contender takes it for a key struck twice. */
export function notesOf(keys: number[]): { channel: number; key: number }[] {
  return keys.map((key, index) => {
    const repeats = keys.slice(0, index).filter((other) => other === key).length;
    return { channel: repeats < DRUM_CHANNEL ? repeats : repeats + 1, key };
  });
}

export const offlineContext = ({ seconds }: Work): OfflineAudioContext =>
  new OfflineAudioContext(2, Math.round(seconds * SAMPLE_RATE), SAMPLE_RATE);

export async function renderContext(context: OfflineAudioContext): Promise<Rendering> {
  const startMs = performance.now();
  const buffer = await context.startRendering();
  return { milliseconds: performance.now() - startMs, left: buffer.getChannelData(0) };
}

/** For a synthesiser that is called directly, which spares it the cost of an AudioWorklet. */
export function renderQuanta(
  { seconds }: Work,
  render: (left: Float32Array, right: Float32Array) => void,
): Rendering {
  const output = new Float32Array(QUANTUM * Math.ceil((seconds * SAMPLE_RATE) / QUANTUM));
  const [left, right] = [new Float32Array(QUANTUM), new Float32Array(QUANTUM)];
  const startMs = performance.now();
  for (let at = 0; at < output.length; at += QUANTUM) {
    render(left.fill(0), right.fill(0));
    output.set(left, at);
  }
  return { milliseconds: performance.now() - startMs, left: output };
}

/** A band of noise, quiet enough for 512 voices to stay under full scale. */
export function noise(channelCount: number, frames: Frames): Float32Array<ArrayBuffer>[] {
  return Array.from({ length: channelCount }, () =>
    new Float32Array(frames).map(() => 0.02 * (Math.random() - 0.5)),
  );
}
