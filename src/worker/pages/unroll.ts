// Level 0 of the signals that `instrument/unrolling.ts` describes.
import { frameInCycle, type Cycle, type Unrolling } from '../../instrument/unrolling';
import type { SampleReader } from '../sample-reader';
import { partsOf, readSignal, type Signal } from './signal';

type Read = Signal['read'];

/** Kept from before the origin, so that the filters see what really leads up to it. */
const PRE_ROLL = 4096;
const BLOCK_FRAMES = 1 << 14;

const like = (channels: Float32Array[]): Float32Array[] =>
  channels.map(({ length }) => new Float32Array(length));

/** Reads downwards from a frame. */
async function readDown(read: Read, from: number, channels: Float32Array[]): Promise<void> {
  await read(from - channels[0].length + 1, channels);
  for (const channel of channels) channel.reverse();
}

/** One read before an index and another from there on, where that one counts from. */
const joined =
  (before: Read, index: number, after: Read): Read =>
  async (from, channels) => {
    const count = Math.min(channels[0].length, Math.max(0, index - from));
    if (count > 0) await before(from, partsOf(channels, 0, count));
    if (count < channels[0].length) await after(from + count - index, partsOf(channels, count));
  };

/** By offset into the cycle. What leads up to it has negative ones. */
function plainCycle(played: Read, cycle: Cycle): Read {
  const up: Read = (offset, channels) => played(cycle.start + offset, channels);
  const down =
    (first: number): Read =>
    (offset, channels) =>
      readDown(played, frameInCycle(cycle, first + offset), channels);
  if (cycle.type === 'forward') return up;
  const turn = cycle.period / 2 + 1;
  return cycle.type === 'backward' ? down(0) : joined(up, turn, down(turn));
}

/** Blends at constant power for the two sides' correlation: equal sides keep their level, and so do unlike ones. */
function crossfaded(plain: Read, { period, crossfade }: Cycle, channelCount: number): Read {
  async function sides(from: number, faded: Float32Array[]): Promise<Float32Array[]> {
    const leadIn = like(faded);
    await plain(period - crossfade + from, faded);
    await plain(from - crossfade, leadIn);
    return leadIn;
  }

  async function correlate(): Promise<number[]> {
    const sums = Array.from({ length: channelCount }, () => ({ product: 0, energy: 0 }));
    for (let from = 0; from < crossfade; from += BLOCK_FRAMES) {
      const faded = sums.map(() => new Float32Array(Math.min(BLOCK_FRAMES, crossfade - from)));
      (await sides(from, faded)).forEach((leadIn, channel) => {
        for (let i = 0, sum = sums[channel]; i < leadIn.length; i++) {
          sum.product += 2 * faded[channel][i] * leadIn[i];
          sum.energy += faded[channel][i] ** 2 + leadIn[i] ** 2;
        }
      });
    }
    return sums.map(({ product, energy }) => (energy > 0 ? Math.max(0, product / energy) : 1));
  }

  let known: number[] | undefined;
  return joined(plain, period - crossfade, async (from, faded) => {
    const correlations = (known ??= await correlate());
    (await sides(from, faded)).forEach((leadIn, channel) => {
      for (let i = 0, out = faded[channel]; i < out.length; i++) {
        const share = Math.sin((0.5 * Math.PI * (from + i + 1)) / (crossfade + 1)) ** 2;
        const power = 1 - 2 * (1 - correlations[channel]) * share * (1 - share);
        out[i] = ((1 - share) * out[i] + share * leadIn[i]) / Math.sqrt(power);
      }
    });
  });
}

export function unroll(
  reader: SampleReader,
  { frames, reverse, origin, cycle, tailEnd }: Unrolling,
  channelCount: number,
): { body: Signal; tail: Signal | null } {
  const forwards: Read = (from, channels) => reader.read(from, channels);
  const played: Read = reverse
    ? (from, channels) => readDown(forwards, frames - 1 - from, channels)
    : forwards;
  if (!cycle)
    return { body: { first: 0, end: frames, periodBefore: 0, periodAfter: 0, read: played }, tail: null };

  const { start, period, exit } = cycle;
  const body: Signal = {
    first: Math.max(0, origin - PRE_ROLL),
    end: start + period,
    periodBefore: 0,
    periodAfter: period,
    read: joined(played, start, crossfaded(plainCycle(played, cycle), cycle, channelCount)),
  };
  if (tailEnd === null) return { body, tail: null };

  const read = joined(
    (from, channels) => readSignal(body, exit + period + from, channels),
    0,
    (from, channels) => played(exit + from, channels),
  );
  return {
    body,
    tail: { first: -period, end: Math.max(0, tailEnd - exit), periodBefore: period, periodAfter: 0, read },
  };
}
