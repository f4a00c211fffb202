// Which speaker each channel is for. Readers put their channels in WAV's order, and give WAV's channel mask.
import type { AudioSource } from './decoding';

/** The layouts of FLAC, Vorbis and Opus by their number of channels. */
export const SURROUND_MASKS: Partial<Record<number, number>> = {
  3: 0x7,
  4: 0x33,
  5: 0x37,
  6: 0x3f,
  7: 0x70f,
  8: 0x63f,
};

/** Those of AAC and Apple Lossless, in the order in which they are stored. */
export const MPEG_LAYOUTS: Partial<Record<number, string>> = {
  3: 'C L R',
  4: 'C L R Cs',
  5: 'C L R Ls Rs',
  6: 'C L R Ls Rs LFE',
  7: 'C L R Ls Rs Cs LFE',
  8: 'C Lc Rc L R Ls Rs LFE',
};

/** By their bit in the mask, under Apple's names. */
const SPEAKERS = 'L R C LFE Ls Rs Lc Rc Cs Lsd Rsd Ts Vhl Vhc Vhr Ltr Ctr Rtr'.split(' ');

export interface Arrangement {
  channelMask: number;
  /** For each channel in WAV's order, its place in the file. */
  order: number[];
}

/** The speaker's bit, or else a free one on its side. A name tells the side by an L or R at its start or end. */
function freeBit(name: string, takenMask: number): number {
  const sideOf = (speaker: string): string | undefined =>
    /^[LR](?!FE)|(?<=Vh)[lr]/.exec(speaker)?.[0].toUpperCase();
  const alike = SPEAKERS.filter((speaker) => sideOf(speaker) === sideOf(name));
  const bits = [name, ...alike].map((speaker) => SPEAKERS.indexOf(speaker));
  return bits.find((bit) => bit >= 0 && !((takenMask >> bit) & 1)) ?? SPEAKERS.length;
}

/** `layout` names the channels' speakers, such as "C L R". A "-" has none, and goes last. */
export function arrange(layout: string): Arrangement {
  let channelMask = 0;
  const bits = layout.split(' ').map((name) => {
    const bit = name === '-' ? SPEAKERS.length : freeBit(name, channelMask);
    if (bit < SPEAKERS.length) channelMask |= 1 << bit;
    return bit;
  });
  return { channelMask, order: [...bits.keys()].sort((a, b) => bits[a] - bits[b]) };
}

/** A layout that is for another number of channels is ignored. */
export function inWavOrder(source: AudioSource, layout = ''): AudioSource {
  const { channelMask, order } = arrange(layout || '-');
  if (order.length !== source.channelCount) return source;
  return {
    ...source,
    channelMask,
    async decode(from, to) {
      const { first, channels } = await source.decode(from, to);
      return { first, channels: order.map((index) => channels[index]) };
    },
  };
}

export const layoutOfMask = (mask: number): string =>
  SPEAKERS.filter((_, bit) => (mask >> bit) & 1).join(' ');
