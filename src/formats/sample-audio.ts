import type { FileData } from '../instrument/file-data';
import type { Audio, Sample } from '../instrument/sample';
import type { Frames } from '../instrument/units';
import { openAudio, type AudioFile } from './audio/decode';
import type { DecodeContext, Shape, Stretch } from './audio/decoding';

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

/** Past the end of a file, silence is made this much at a time. */
const SILENCE_FRAMES = 1 << 16;

/** Mixes more than two channels down to two, scaled so that the mix cannot clip. */
export function foldChannels(channels: Float32Array[]): Float32Array[] {
  if (channels.length <= 2) return channels;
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
  return [mix(0), mix(1)];
}

export const shapeOf = ({ sampleRate, channels }: Audio): Shape => ({
  sampleRate,
  channelCount: channels.length,
  frames: channels[0].length,
});

export function describeSample(name: string, fileId: string, shape: Shape): Sample {
  const { sampleRate, channelCount, frames } = shape;
  return { name, fileId, bankIndices: null, sampleRate, channelCount: channelCount === 1 ? 1 : 2, frames };
}

export type SampleAudio = Pick<AudioFile, 'decode' | 'frames' | 'warnings'>;

/**
 * A sample's audio, with exactly the frames and channels that its record states: zones point into that
 * length, so a stored record wins over what a decoder gives today. `file.blob` is looked up at every read.
 */
export async function openSample(
  sample: Sample,
  file: { readonly blob: FileData },
  allocate?: DecodeContext['allocate'],
): Promise<SampleAudio> {
  const context: DecodeContext = { purpose: 'audio', isHasty: true, allocate };
  const input = {
    path: sample.name,
    get blob() {
      return file.blob;
    },
  };
  const audio = sample.bankIndices
    ? await (await import('./soundfont/sample-data')).openBankSample(sample, input, context)
    : await openAudio(input, { ...context, knownFrames: sample.frames });
  async function decode(from: Frames, to: Frames): Promise<Stretch> {
    const { first, channels } =
      from < audio.frames
        ? await audio.decode(from, Math.min(to, audio.frames))
        : { first: from, channels: [new Float32Array(Math.min(SILENCE_FRAMES, to - from))] };
    const folded = foldChannels(channels);
    return { first, channels: Array.from({ length: sample.channelCount }, (_, i) => folded[i] ?? folded[0]) };
  }
  return {
    decode,
    frames: sample.frames,
    get warnings() {
      return audio.warnings;
    },
  };
}
