import { WavEncoder, type WavFormat } from '../../formats/audio/wav-writer';
import type { Bytes } from '../../formats/bytes';
import type { SampleFile } from '../../formats/export/sample-files';
import { clamp, type Frames, type Range } from '../../instrument/units';
import { partsOf, readSignal } from '../pages/signal';
import { unroll } from '../pages/unroll';
import type { SampleReader } from '../sample-reader';

const BLOCK_FRAMES = 1 << 17;
/** Under this peak, rounding to 24 bits would leave less than 16 of them. */
const QUIETEST_IN_24_BITS = 2 ** -8;

/** Multiplies by half a cosine that rises over the range, or falls. */
function fade(channels: Float32Array[], first: Frames, [from, to]: Range, isRising: boolean): void {
  for (const channel of channels) {
    const [start, end] = isRising ? [0, to - first] : [Math.max(0, from - first), channel.length];
    for (let i = start; i < Math.min(end, channel.length); i++) {
      const turn = Math.cos(Math.PI * clamp((first + i - from) / (to - from), 0, 1));
      channel[i] *= 0.5 + (isRising ? -0.5 : 0.5) * turn;
    }
  }
}

/** At constant power, and unchanged in the centre. */
function panned(channels: Float32Array[], pan: number): Float32Array[] {
  return [-1, 1].map((side, index) => {
    const gain = Math.SQRT2 * Math.sin(((1 + side * clamp(pan, -1, 1)) * Math.PI) / 4);
    return (channels[index] ?? channels[0]).map((value) => gain * value);
  });
}

/** Each is valid until the next is asked for. */
async function* bakedBlocks(
  { sample, baking, pan }: SampleFile,
  reader: SampleReader,
  step: (share: number) => Promise<void>,
): AsyncGenerator<Float32Array[]> {
  const { from, to, exit, fadeIn, fadeOut } = baking;
  const { body, tail } = unroll(reader, baking.unrolling, sample.channelCount);
  const buffers = Array.from(
    { length: sample.channelCount },
    () => new Float32Array(Math.min(BLOCK_FRAMES, to - from)),
  );
  for (let at = from; at < to; at += BLOCK_FRAMES) {
    await step((at - from) / (to - from));
    const block = partsOf(buffers, 0, to - at);
    const beforeExit = clamp((exit ?? to) - at, 0, block[0].length);
    await readSignal(body, at, partsOf(block, 0, beforeExit));
    if (tail && exit !== null) await readSignal(tail, at + beforeExit - exit, partsOf(block, beforeExit));
    if (fadeIn) fade(block, at, fadeIn, true);
    if (fadeOut) fade(block, at, fadeOut, false);
    yield pan === 0 ? block : panned(block, pan);
  }
}

/** 16 bits where they hold it exactly. Floats only where whole numbers would clip it, or be too coarse. */
async function formatFor(blocks: AsyncIterable<Float32Array[]>): Promise<WavFormat> {
  let [lowest, highest, fits16] = [0, 0, true];
  for await (const block of blocks) {
    for (const channel of block) {
      for (let i = 0; i < channel.length; i++) {
        const value = channel[i];
        if (value < lowest) lowest = value;
        if (value > highest) highest = value;
        fits16 &&= value * 0x8000 === Math.floor(value * 0x8000);
      }
    }
  }
  if (lowest < -1 || highest > 1) return 'f32';
  if (fits16 && highest < 1) return 's16';
  return Math.max(highest, -lowest) < QUIETEST_IN_24_BITS ? 'f32' : 's24';
}

/** The pieces of a plain WAV file. The audio is gone through twice, the first time to choose its depth. */
export async function* bakedWav(
  file: SampleFile,
  reader: SampleReader,
  step: (share: number) => Promise<void>,
): AsyncGenerator<Bytes> {
  const { name, sampleRate } = file.sample;
  const channelCount = file.pan === 0 ? file.sample.channelCount : 2;
  const format = await formatFor(bakedBlocks(file, reader, (share) => step(share / 2)));
  const encoder = new WavEncoder({ format, name, sampleRate, channelCount, isPlain: true });
  const frames = file.baking.to - file.baking.from;
  encoder.checkLength(frames);
  yield encoder.header(frames);
  for await (const block of bakedBlocks(file, reader, (share) => step((1 + share) / 2)))
    yield encoder.encode(block);
  yield encoder.trailer();
}
