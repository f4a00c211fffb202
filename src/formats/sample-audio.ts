import type { FileData } from '../instrument/file-data';
import type { Audio, Sample } from '../instrument/sample';
import type { Frames } from '../instrument/units';
import { openAudio, type AudioFile } from './audio/decode';
import type { DecodeContext, Shape, Stretch } from './audio/decoding';

/** The side of each speaker of WAV's channel mask, from its lowest bit: left, right or centre. */
const SIDES = 'LRCCLRLRCLRCLCRLCR';
/** Without a mask, these numbers of channels are taken for surround layouts. */
const USUAL_MASKS: Partial<Record<number, number>> = { 3: 0x7, 5: 0x37, 6: 0x3f };

/** Past the end of a file, silence is made this much at a time. */
const SILENCE_FRAMES = 1 << 16;

/** The side of each channel. Those without a speaker are taken for pairs of microphones. */
function sidesOf(channelCount: number, channelMask: number): string[] {
  const isStated = channelMask > 0 && channelMask < 2 ** SIDES.length;
  const mask = isStated ? channelMask : (USUAL_MASKS[channelCount] ?? 0);
  const sides = [...SIDES].filter((_, bit) => (mask >> bit) & 1);
  // Some writers leave the mask of mono in a stereo file.
  if (sides.length === 1) sides.pop();
  return Array.from(
    { length: channelCount },
    (_, index) => sides[index] ?? SIDES[(index - sides.length) % 2],
  );
}

/** Mixes channels down to left and right, scaled so that the mix cannot clip. Mono and stereo stay as they are. */
export function foldChannels(channels: Float32Array[], channelMask = 0): Float32Array[] {
  const sides = sidesOf(channels.length, channelMask);
  if (channels.length === 1 || sides.join('') === 'LR') return channels;
  const gainsTo = ['L', 'R'].map((to) =>
    sides.map((side) => (side === 'C' ? Math.SQRT1_2 : Number(side === to))),
  );
  const total = Math.max(...gainsTo.map((gains) => gains.reduce((sum, gain) => sum + gain)));
  return gainsTo.map((gains) => {
    const out = new Float32Array(channels[0].length);
    channels.forEach((channel, index) => {
      const gain = gains[index] / total;
      if (gain > 0) for (let i = 0; i < out.length; i++) out[i] += gain * channel[i];
    });
    return out;
  });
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
  const audio: SampleAudio & { channelMask?: number } = sample.bankIndices
    ? await (await import('./soundfont/sample-data')).openBankSample(sample, input, context)
    : await openAudio(input, { ...context, knownFrames: sample.frames });
  async function decode(from: Frames, to: Frames): Promise<Stretch> {
    const { first, channels } =
      from < audio.frames
        ? await audio.decode(from, Math.min(to, audio.frames))
        : { first: from, channels: [new Float32Array(Math.min(SILENCE_FRAMES, to - from))] };
    const folded = foldChannels(channels, audio.channelMask);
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
