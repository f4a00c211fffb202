import { RateConverter, type Conversion } from './rate-converter';
import { convertedLength } from './rates';

export interface Converted extends Pick<RateConverter, 'peak' | 'saturated'> {
  channels: Float32Array[];
}

/** The longer of a block's input and output. It takes a few milliseconds. */
const BLOCK_FRAMES = 1 << 17;

/** Converts whole channels, and between blocks yields the part that is done, from 0 to 1. */
export function* convertInSteps(input: Float32Array[], conversion: Conversion): Generator<number, Converted> {
  const { fromRate, toRate } = conversion;
  const converter = new RateConverter({ ...conversion, channelCount: input.length });
  const frames = input[0].length;
  const channels = input.map(() => new Float32Array(convertedLength(frames, fromRate, toRate)));
  let written = 0;
  const append = (blocks: Float32Array[]): void => {
    blocks.forEach((block, channel) => channels[channel].set(block, written));
    written += blocks[0].length;
  };
  const step = Math.ceil(BLOCK_FRAMES * Math.min(1, fromRate / toRate));
  for (let from = 0; from < frames; from += step) {
    yield from / frames;
    append(converter.process(input.map((channel) => channel.subarray(from, from + step))));
  }
  append(converter.flush());
  return { channels, peak: converter.peak, saturated: converter.saturated };
}

export function convertRate(channels: Float32Array[], conversion: Conversion): Converted {
  const steps = convertInSteps(channels, conversion);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
