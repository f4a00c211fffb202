// From all that might be the start of a sound, to the hits that a musician would count.
import { LEAST_CLARITY } from './clarity';
import type { Onset } from './onsets';

export { CONTEXT_SECONDS, findOnsets, type Onset } from './onsets';

export interface Hit {
  seconds: number;
  /** The least sensitivity, from 0 to 1, at which it counts. */
  faintness: number;
}

export const USUAL_SENSITIVITY = 0.7;

/** At full sensitivity, a hit may lie so far under the loudest. */
const RANGE_DB = 80;
/** What the usual sensitivity asks for. Far down, where tails are full of small noises, it asks for more. */
const USUAL_CLARITY = 5.2;
const [FAR_DOWN_DB, CLARITY_PER_DB] = [38, 0.45];
/** Closer than this, two onsets are one hit: a flam, a clap, or drums that are not quite together. */
const SHORTEST_GAP_SECONDS = 0.036;
/** Of two such, the first gives way if it has less than this share of the other's power. */
const FORERUNNER_SHARE = 0.01;
/** A steady opening is taken for hiss under this share of the loudest hit's power. */
const HISS_SHARE = 0.02;

function faintnessOf({ clarity, power }: Onset, loudest: number): number {
  const downDb = 10 * Math.log10(loudest / power);
  const asked = USUAL_CLARITY + CLARITY_PER_DB * Math.max(0, downDb - FAR_DOWN_DB);
  const doubt = (asked - clarity) / (asked - LEAST_CLARITY);
  return Math.max(downDb / RANGE_DB, USUAL_SENSITIVITY + (1 - USUAL_SENSITIVITY) * doubt);
}

/** Levels count against the loudest onset, so a quiet recording has the same hits as a loud one. */
export function hitsAmong(onsets: Onset[]): Hit[] {
  const loudest = onsets.reduce((most, { power }) => Math.max(most, power), 0);
  const hits: (Onset & Hit)[] = [];
  for (const onset of onsets) {
    const hit = { ...onset, faintness: faintnessOf(onset, loudest) };
    const isHiss = hits.length === 0 && hit.isSteady && hit.power < HISS_SHARE * loudest;
    if (!(hit.faintness <= 1) || isHiss) continue;
    const last = hits.at(-1);
    if (!last || hit.seconds - last.seconds >= SHORTEST_GAP_SECONDS) hits.push(hit);
    else if (
      last.power < FORERUNNER_SHARE * hit.power ||
      last.faintness > Math.max(USUAL_SENSITIVITY, hit.faintness)
    )
      hits[hits.length - 1] = hit.faintness < last.faintness ? hit : last;
    else last.faintness = Math.min(last.faintness, hit.faintness);
  }
  return hits.map(({ seconds, faintness }) => ({ seconds, faintness }));
}
