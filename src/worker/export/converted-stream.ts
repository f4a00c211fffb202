import { convertedLength, RateConverter } from '../../dsp/converter';
import { fromDecibels } from '../../dsp/decibels';
import type { Decibels, Hertz } from '../../instrument/units';
import type { AudioStream } from './wav-stream';

export interface Conversion {
  sampleRate: Hertz;
  /** The converter's arithmetic. */
  q30: boolean;
  gainDb: Decibels;
}

/** The same audio at another rate and level. At the same rate and 0 dB it stays as it is, bit for bit. */
export function converted(stream: AudioStream, { sampleRate, q30, gainDb }: Conversion): AudioStream {
  const { sampleRate: fromRate, channelCount } = stream;
  async function* blocks(): AudioStream['blocks'] {
    const gain = fromDecibels(gainDb);
    const converter = new RateConverter({ fromRate, toRate: sampleRate, channelCount, q30, gain });
    for await (const block of stream.blocks) yield converter.process(block);
    yield converter.flush();
  }
  if (sampleRate === fromRate && gainDb === 0) return stream;
  const leastFrames = convertedLength(stream.leastFrames, fromRate, sampleRate);
  return { sampleRate, channelCount, leastFrames, blocks: blocks() };
}
