// Level 0 of the signals that `instrument/unrolling.ts` describes.
import { frameInCycle, type Cycle, type Unrolling } from '../../instrument/unrolling';
import type { Signal } from './signal';

/** Kept from before the origin, so that the filters see what really leads up to it. */
const PRE_ROLL = 4096;

/** Blends at constant power for the two sides' correlation: equal sides keep their level, and so do unlike ones. */
function crossfade(played: Float32Array, cycle: Cycle, period: Float32Array): void {
  const faded = period.subarray(cycle.period - cycle.crossfade);
  const leadIn = faded.map((_, i) => played[frameInCycle(cycle, i - cycle.crossfade)]);
  let [product, energy] = [0, 0];
  for (let i = 0; i < faded.length; i++) {
    product += 2 * faded[i] * leadIn[i];
    energy += faded[i] ** 2 + leadIn[i] ** 2;
  }
  const correlation = energy > 0 ? Math.max(0, product / energy) : 1;
  for (let i = 0; i < faded.length; i++) {
    const share = Math.sin((0.5 * Math.PI * (i + 1)) / (faded.length + 1)) ** 2;
    const power = 1 - 2 * (1 - correlation) * share * (1 - share);
    faded[i] = ((1 - share) * faded[i] + share * leadIn[i]) / Math.sqrt(power);
  }
}

/** From frame `first` to the end of the first period. A plain loop needs no copy. */
function leadInAndPeriod(played: Float32Array, cycle: Cycle, first: number): Float32Array {
  const end = cycle.start + cycle.period;
  if (cycle.type === 'forward' && cycle.crossfade === 0) return played.subarray(first, end);
  const data = new Float32Array(end - first);
  data.set(played.subarray(first, end));
  const period = data.subarray(cycle.start - first);
  if (cycle.type !== 'forward')
    for (let i = 0; i < period.length; i++) period[i] = played[frameInCycle(cycle, i)];
  crossfade(played, cycle, period);
  return data;
}

export function unroll(channel: Float32Array, unrolling: Unrolling): { body: Signal; tail: Signal | null } {
  const { reverse, origin, cycle, tailEnd } = unrolling;
  const played = reverse ? channel.toReversed() : channel;
  if (!cycle) return { body: { first: 0, data: played, periodBefore: 0, periodAfter: 0 }, tail: null };

  const first = Math.max(0, origin - PRE_ROLL);
  const data = leadInAndPeriod(played, cycle, first);
  const period = data.subarray(cycle.start - first);
  const body = { first, data, periodBefore: 0, periodAfter: cycle.period };
  if (tailEnd === null) return { body, tail: null };

  const toExit = cycle.exit - cycle.start;
  const tailData = new Float32Array(cycle.period + Math.max(0, tailEnd - cycle.exit));
  tailData.set(period.subarray(toExit));
  tailData.set(period.subarray(0, toExit), cycle.period - toExit);
  tailData.set(played.subarray(cycle.exit, tailEnd), cycle.period);
  return { body, tail: { first: -cycle.period, data: tailData, periodBefore: cycle.period, periodAfter: 0 } };
}
