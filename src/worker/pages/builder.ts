// Works out any page of a MIP-map by itself. The caches only save time: the bits are the same in any order.
import { guardsOf, lastPageOf, pageStartOf, reachOf, SLOT_WORDS } from '../../../worklet/engine/pages/layout';
import type { SourceLayout, Track } from '../../../worklet/engine/pages/layout';
import { HALF_BAND_WING } from '../../../worklet/kernels/assembly/layout';
import type { Words } from '../../../worklet/kernels/kernels';
import { BoundedCache } from '../../formats/bounded-cache';
import { TOP_LEVEL } from '../../instrument/modes';
import type { Unrolling } from '../../instrument/unrolling';
import type { SampleReader } from '../sample-reader';
import { BLOCK_SAMPLES, BlockCache } from './block-cache';
import { HALF_BAND_REACH, type HalfBand } from './half-band';
import { readSignal, type Signal } from './signal';
import { unroll } from './unroll';

export interface PageSource {
  id: number;
  reader: SampleReader;
  channelCount: number;
  unrolling: Unrolling;
  layout: SourceLayout;
}

const SOURCES_REMEMBERED = 1000;

export class PageBuilder {
  /** Each level has a cache of its own, or the many cheap blocks would push out the few costly ones. */
  private readonly blocks = Array.from({ length: TOP_LEVEL }, () => new BlockCache());
  /** By source: every level of its body, and of its tail. */
  private readonly signals = new BoundedCache<number, Signal[][]>(SOURCES_REMEMBERED);
  /** Fresh memory costs more than the filter does. */
  private readonly spareBuffers: Float32Array[] = [];

  constructor(private readonly filter: HalfBand) {}

  /** Fills the start of `slot`, and gives how much of it. */
  async build(source: PageSource, page: number, slot: Float32Array): Promise<Words> {
    const signals = this.signals.get(source.id) ?? this.signals.set(source.id, this.signalsOf(source));
    let words = 0;
    for (const [part, tracks] of [source.layout.body, source.layout.tail ?? []].entries()) {
      for (const [level, track] of tracks.entries()) {
        if (page < track.firstPage || page > lastPageOf(track)) continue;
        const rows = slot.subarray(track.offset - reachOf(level));
        const from = pageStartOf(track, page) - reachOf(level);
        const filled = await this.fillRows(
          signals[part][level],
          level,
          track,
          from,
          rows,
          source.channelCount,
        );
        words = track.offset - reachOf(level) + filled;
      }
    }
    return words;
  }

  private async fillRows(
    signal: Signal,
    level: number,
    { rowWords, toRight, first, length }: Track,
    from: number,
    rows: Float32Array,
    channelCount: number,
  ): Promise<Words> {
    const words = channelCount * rowWords * (level === 0 ? 2 : 1);
    // A track's last page may reach far past its end, where a loop's signal would go on costing time.
    const count = Math.min(rowWords, first + length - from - reachOf(level) + guardsOf(level));
    if (count < rowWords) rows.fill(0, 0, words);
    const channels = Array.from({ length: channelCount }, (_, i) =>
      rows.subarray(i * toRight, i * toRight + count),
    );
    if (level > 0) await readSignal(signal, from, channels);
    else {
      await this.withInput(
        signal,
        from - HALF_BAND_WING + 1,
        count + 2 * HALF_BAND_WING,
        channelCount,
        (input, i) => {
          channels[i].set(input.subarray(HALF_BAND_WING - 1, HALF_BAND_WING - 1 + count));
          rows.set(this.filter.between(input), i * toRight + rowWords);
        },
      );
    }
    return words;
  }

  private signalsOf({ id, reader, unrolling, channelCount }: PageSource): Signal[][] {
    const { body, tail } = unroll(reader, unrolling, channelCount);
    return (tail ? [body, tail] : [body]).map((levelZero, part) => {
      const levels = [levelZero];
      for (const cache of this.blocks)
        levels.push(this.halved(levels[levels.length - 1], cache, `${id} ${part}`, channelCount));
      return levels;
    });
  }

  /**
   * A signal that repeats every `n` frames does so every `n` samples at any level, so no level is worked out
   * further than one period into its repetition, or than the filter rings into its silence.
   */
  private halved(below: Signal, cache: BlockCache, key: string, channelCount: number): Signal {
    const { periodBefore, periodAfter } = below;
    const first = Math.floor((below.first + periodBefore - HALF_BAND_REACH) / 2) - periodBefore;
    const end = Math.ceil((below.end - periodAfter + HALF_BAND_REACH) / 2) + periodAfter;
    const filterBlock = (start: number, block: Float32Array[]): Promise<void> => {
      const length = 2 * (Math.min(BLOCK_SAMPLES, end - start) + HALF_BAND_REACH);
      const halve = (input: Float32Array, channel: number): void =>
        block[channel].set(this.filter.halve(input));
      return this.withInput(below, 2 * start - HALF_BAND_REACH, length, channelCount, halve);
    };
    async function read(from: number, channels: Float32Array[]): Promise<void> {
      const to = from + channels[0].length;
      for (let start = from - ((from - first) % BLOCK_SAMPLES); start < to; start += BLOCK_SAMPLES) {
        const copy = (channel: Float32Array, index: number): void =>
          channels[index].set(
            channel.subarray(Math.max(0, from - start), to - start),
            Math.max(0, start - from),
          );
        await cache.lend(
          `${key} ${start}`,
          channelCount,
          (block) => filterBlock(start, block),
          (block) => block.forEach(copy),
        );
      }
    }
    return { first, end, periodBefore, periodAfter, read };
  }

  /** Reads a stretch of a signal, and lends each of its channels to `use`. */
  private async withInput(
    signal: Signal,
    from: number,
    length: number,
    channelCount: number,
    use: (input: Float32Array, channel: number) => void,
  ): Promise<void> {
    const buffer = this.spareBuffers.pop() ?? new Float32Array(SLOT_WORDS);
    const channels = Array.from({ length: channelCount }, (_, i) =>
      buffer.subarray(i * length, (i + 1) * length),
    );
    await readSignal(signal, from, channels);
    channels.forEach(use);
    this.spareBuffers.push(buffer);
  }
}
