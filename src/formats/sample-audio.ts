import { FileError } from '../instrument/file-error';
import type { Audio, Sample } from '../instrument/sample';
import { decodeAudio } from './audio/decode';
import type { DecodeContext } from './audio/decoding';

/** Where a channel goes, as gains to the left and the right. */
const [LEFT, RIGHT, CENTRE] = [
  [1, 0],
  [0, 1],
  [Math.SQRT1_2, Math.SQRT1_2],
];

/** The usual layouts, in WAV's order. Any other is taken for pairs of microphones. */
const LAYOUTS: Partial<Record<number, number[][]>> = {
  3: [LEFT, RIGHT, CENTRE],
  5: [LEFT, RIGHT, CENTRE, LEFT, RIGHT],
  6: [LEFT, RIGHT, CENTRE, CENTRE, LEFT, RIGHT],
};

/** Mixes more than two channels down to two, scaled so that the mix cannot clip. */
export function foldChannels({ sampleRate, channels }: Audio): Audio {
  if (channels.length <= 2) return { sampleRate, channels };
  const layout = LAYOUTS[channels.length] ?? channels.map((_, index) => (index % 2 ? RIGHT : LEFT));
  const mix = (side: number): Float32Array => {
    const total = layout.reduce((sum, gains) => sum + gains[side], 0);
    const out = new Float32Array(channels[0].length);
    channels.forEach((channel, index) => {
      const gain = layout[index][side] / total;
      if (gain > 0) for (let i = 0; i < out.length; i++) out[i] += gain * channel[i];
    });
    return out;
  };
  return { sampleRate, channels: [mix(0), mix(1)] };
}

/** The record of audio that has been folded to one or two channels. */
export function describeSample(name: string, fileId: string, { sampleRate, channels }: Audio): Sample {
  const channelCount = channels.length === 1 ? 1 : 2;
  return { name, fileId, bankIndices: null, sampleRate, channelCount, frames: channels[0].length };
}

/** A sample's audio, with exactly the frames and channels that its record states. */
export async function decodeSample(
  sample: Sample,
  files: Record<string, Blob>,
  context?: DecodeContext,
): Promise<Audio> {
  if (!Object.hasOwn(files, sample.fileId)) throw new FileError(sample.name, 'its audio file is missing');
  const blob = files[sample.fileId];
  const { channels } = sample.bankIndices
    ? await (await import('./soundfont')).decodeBankSample(sample, blob, context)
    : foldChannels(await decodeAudio({ path: sample.name, blob }, context));
  // Zones point into the record's length, so a stored record wins over what a decoder gives today.
  const fitted = Array.from({ length: sample.channelCount }, (_, index) =>
    withLength(channels[index] ?? channels[0].slice(), sample.frames),
  );
  return { sampleRate: sample.sampleRate, channels: fitted };
}

function withLength(channel: Float32Array, frames: number): Float32Array {
  if (channel.length === frames) return channel;
  const fitted = new Float32Array(frames);
  fitted.set(channel.subarray(0, frames));
  return fitted;
}
