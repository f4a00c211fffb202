// Works out any page of a MIP-map by itself. The caches only save time: the bits are the same in any order.
import { guardsOf, lastPageOf, pageStartOf, reachOf, tracksOf } from '../../../worklet/engine/pages/layout';
import type { SourceLayout, Track } from '../../../worklet/engine/pages/layout';
import type { Words } from '../../../worklet/kernels/kernels';
import { BoundedCache } from '../../formats/bounded-cache';
import { TOP_LEVEL } from '../../instrument/modes';
import type { Unrolling } from '../../instrument/unrolling';
import type { SampleReader } from '../sample-reader';
import { BLOCK_SAMPLES, BlockCache } from './block-cache';
import { DOUBLING_REACH, HALF_BAND_REACH, LOW_PASS_REACH, MOST_SAMPLES, type PageFilters } from './filters';
import { readSignal, type Signal } from './signal';
import { unroll } from './unroll';

export interface PageSource {
  id: number;
  reader: SampleReader;
  channelCount: number;
  unrolling: Unrolling;
  layout: SourceLayout;
  /** Its file lies on a server. */
  isRemote?: boolean;
}

const SOURCES_REMEMBERED = 1000;

export class PageBuilder {
  /** Each level has a cache of its own, or the many cheap blocks would push out the few costly ones. */
  private readonly blocks = Array.from({ length: TOP_LEVEL }, () => new BlockCache());
  /** By source: every plain level of its body, and of its tail. */
  private readonly signals = new BoundedCache<number, Signal[][]>(SOURCES_REMEMBERED);
  /** Fresh memory costs more than the filter does. */
  private readonly spareBuffers: Float32Array[] = [];

  constructor(private readonly filters: PageFilters) {}

  /** Fills the start of `slot`, and gives how much of it. */
  async build(source: PageSource, page: number, slot: Float32Array): Promise<Words> {
    const signals = this.signals.get(source.id) ?? this.signals.set(source.id, this.signalsOf(source));
    let words = 0;
    for (const [track, part] of tracksOf(source.layout)) {
      if (page < track.firstPage || page > lastPageOf(track)) continue;
      const { density, rowWords, first, length } = track;
      const [start, firstSample] = [track.offset - reachOf(track), pageStartOf(track, page)];
      words = start + source.channelCount * rowWords;
      // A track's last page may reach far past its end, where a loop's signal would go on costing time.
      const count = Math.min(rowWords, density * (first + length - firstSample) + guardsOf(track));
      if (count < rowWords) slot.fill(0, start, words);
      const rows = Array.from({ length: source.channelCount }, (_, channel) =>
        slot.subarray(start + channel * rowWords, start + channel * rowWords + count),
      );
      await this.fillRows(signals[part], track, density * firstSample - reachOf(track), rows);
    }
    return words;
  }

  /** `from` counts the track's words. */
  private fillRows(
    levels: Signal[],
    { level, density }: Track,
    from: Words,
    rows: Float32Array[],
  ): Promise<void> {
    if (density === 1) return readSignal(levels[level], from, rows);
    const [{ length }] = rows;
    if (level === 0)
      return this.withInput(
        levels[0],
        from / 2 - DOUBLING_REACH,
        length / 2 + 2 * DOUBLING_REACH,
        rows.length,
        (input, channel) => rows[channel].set(this.filters.emphasisedDouble(input)),
      );
    return this.withInput(
      levels[level - 1],
      from - LOW_PASS_REACH,
      length + 2 * LOW_PASS_REACH,
      rows.length,
      (input, channel) => rows[channel].set(this.filters.emphasisedLowPass(input)),
    );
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
        block[channel].set(this.filters.halve(input));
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
    const buffer = this.spareBuffers.pop() ?? new Float32Array(MOST_SAMPLES);
    const channels = Array.from({ length: channelCount }, (_, i) =>
      buffer.subarray(i * length, (i + 1) * length),
    );
    await readSignal(signal, from, channels);
    channels.forEach(use);
    this.spareBuffers.push(buffer);
  }
}
