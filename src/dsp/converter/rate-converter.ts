import { Chain } from './chain';
import { planStages, reachOf } from './plan';
import { convertedLength } from './rates';
import { createStageFilter } from './stage-filter';
import { Workspace, type Address } from './workspace';

export interface Conversion {
  /** In Hz, though only their ratio matters. */
  fromRate: number;
  toRate: number;
  /** Filters in the integer arithmetic of XMOS AN02034. */
  q30?: boolean;
  /** A factor, applied before the filters. */
  gain?: number;
}

/**
 * Leaves 18 dB of headroom, so that peaks past full scale come out whole and can be measured. Between
 * two stages, an image that is yet to be removed can take 6 dB of it.
 */
const Q30_FULL_SCALE = 2 ** 28;

/** Converts a stream in blocks of any size. The result is the same, to the bit, however it is cut. */
export class RateConverter {
  /** The largest output so far, as a magnitude. Outputs past full scale, 1, are not clipped. */
  peak = 0;
  /** For one channel. */
  readonly multipliesPerSecond: number = 0;

  private readonly space: Workspace;
  private readonly chains: Chain[];
  private inputFrames = 0;
  private outputFrames = 0;
  /** Where the channel that is being converted goes, and how much of that is written. */
  private block = new Float32Array(0);
  private written = 0;

  constructor(private readonly options: Conversion & { channelCount: number }) {
    const { fromRate, toRate, channelCount, q30 = false } = options;
    this.space = new Workspace(q30);
    const filters = planStages(fromRate, toRate).map((plan) => createStageFilter(plan, this.space));
    let rate = fromRate;
    for (const { plan, multipliesPerOutput } of filters) {
      rate = (rate * plan.up) / plan.down;
      this.multipliesPerSecond += multipliesPerOutput * rate;
    }
    this.chains = Array.from(
      { length: channelCount },
      () => new Chain(this.space, filters, (frames, count) => this.collect(frames, count)),
    );
  }

  /** Whether Q30 ran out of headroom and clipped. If so, `peak` may read too low. */
  get saturated(): boolean {
    return this.chains.some((chain) => chain.saturated);
  }

  /** Takes a block of each channel, and returns the output that is complete, which may be none. */
  process(channels: Float32Array[]): Float32Array[] {
    const frames = channels[0].length;
    if (channels.length !== this.chains.length || channels.some(({ length }) => length !== frames)) {
      throw new RangeError(`The converter needs ${this.chains.length} channels of equal length`);
    }
    const { space } = this;
    const load = space.q30 ? space.kernels.loadQ30 : space.kernels.loadFloat;
    const gain = (this.options.gain ?? 1) * (space.q30 ? Q30_FULL_SCALE : 1);
    this.inputFrames += frames;
    return this.produce((chain, channel) =>
      chain.write(frames, (target, from, count) => {
        space.floats(target, count).set(channels[channel].subarray(from, from + count));
        load(target, count, gain);
      }),
    );
  }

  /** Ends the stream, and returns what brings the output to exactly `convertedLength`. */
  flush(): Float32Array[] {
    const silence = reachOf(this.options.fromRate, this.options.toRate);
    return this.produce((chain) => chain.writeSilence(silence));
  }

  private produce(feed: (chain: Chain, channel: number) => void): Float32Array[] {
    const { fromRate, toRate } = this.options;
    const owed = convertedLength(this.inputFrames, fromRate, toRate) - this.outputFrames;
    const blocks = this.chains.map((chain, channel) => {
      this.block = new Float32Array(owed);
      this.written = 0;
      feed(chain, channel);
      return this.block.subarray(0, this.written);
    });
    this.outputFrames += this.written;
    return blocks;
  }

  private collect(frames: Address, available: number): void {
    const { space, block } = this;
    const count = Math.min(available, block.length - this.written);
    if (space.q30) space.kernels.unloadQ30(frames, count, 1 / Q30_FULL_SCALE);
    this.peak = Math.max(this.peak, space.kernels.peakFloat(frames, count));
    block.set(space.floats(frames, count), this.written);
    this.written += count;
  }
}
