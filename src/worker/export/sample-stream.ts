import type { ReadContext } from '../../formats/input';
import type { Audio } from '../../instrument/sample';
import type { AudioStream } from './wav-stream';

const BLOCK_FRAMES = 1 << 15;

export function audioStream(
  { sampleRate, channels }: Audio,
  label: string,
  context: ReadContext,
): AudioStream {
  const frames = channels[0].length;
  async function* blocks(): AudioStream['blocks'] {
    for (let from = 0; from < frames; from += BLOCK_FRAMES) {
      await context.step({ label, fraction: from / frames });
      yield channels.map((channel) => channel.subarray(from, from + BLOCK_FRAMES));
    }
  }
  return { sampleRate, channelCount: channels.length, leastFrames: frames, blocks: blocks() };
}
