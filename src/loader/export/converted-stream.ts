import { RateConverter } from '../../dsp/converter';
import type { Hertz } from '../../instrument/units';
import type { AudioStream } from './wav-stream';

/** The same audio at another rate. */
export function atRate(stream: AudioStream, sampleRate: Hertz, q30: boolean): AudioStream {
  async function* blocks(): AudioStream['blocks'] {
    const converters = Array.from(
      { length: stream.channelCount },
      () => new RateConverter({ from: stream.sampleRate, to: sampleRate, q30 }),
    );
    for await (const block of stream.blocks) {
      yield converters.map((converter, channel) => converter.process(block[channel]));
    }
    yield converters.map((converter) => converter.finish());
  }
  if (sampleRate === stream.sampleRate) return stream;
  const leastFrames = Math.floor((stream.leastFrames * sampleRate) / stream.sampleRate);
  return { ...stream, sampleRate, leastFrames, blocks: blocks() };
}
