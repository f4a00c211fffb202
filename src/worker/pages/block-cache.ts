import { BoundedCache } from '../../formats/bounded-cache';

/** A level is filtered in blocks of so many samples. Neighbouring pages share the blocks under their guards. */
export const BLOCK_SAMPLES = 2048;
const CACHE_BYTES = 1.5e6;

interface Block {
  channels: Float32Array[];
  filled: Promise<void>;
  borrowerCount: number;
}

/** The blocks of one level that were used last. Their memory is used again, as fresh memory costs more than the filter. */
export class BlockCache {
  private readonly spare: Float32Array[] = [];
  private readonly blocks = new BoundedCache<string, Block>(CACHE_BYTES, (_, block) => {
    if (block.borrowerCount === 0) this.spare.push(...block.channels);
  });

  /** Lends a block to `use`. If it is not there, `fill` makes it first. A failure is not kept. */
  async lend(
    key: string,
    channelCount: number,
    fill: (channels: Float32Array[]) => Promise<void>,
    use: (channels: Float32Array[]) => void,
  ): Promise<void> {
    let block = this.blocks.get(key);
    if (!block) {
      const take = (): Float32Array => this.spare.pop() ?? new Float32Array(BLOCK_SAMPLES);
      const channels = Array.from({ length: channelCount }, take);
      block = { channels, filled: fill(channels), borrowerCount: 0 };
      this.blocks.set(key, block, 4 * channelCount * BLOCK_SAMPLES);
    }
    block.borrowerCount++;
    try {
      await block.filled;
      use(block.channels);
    } catch (error) {
      if (this.blocks.get(key) === block) this.blocks.delete(key);
      throw error;
    } finally {
      block.borrowerCount--;
    }
  }
}
