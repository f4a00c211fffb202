// A ladder is the files whose names differ only in one number. Their sound tells whether they are layers.
import { countDistinct, groupBy } from '../../instrument/group-by';
import type { Decibels } from '../../instrument/units';
import { MOST_LAYERS, type Placing } from './layout';
import type { Ear } from './listen';
import { familyOf } from './name-marks';
import { isMost } from './probes';
import type { Force } from './timbre';

export type Take = Placing & { ear: Ear };

export interface Rung {
  take: Take;
  number: number;
}

/** In the order of the numbers. */
export type Ladder = Rung[];

/** Whether something rises with the number, falls, or does neither. */
export type Slope = 1 | -1 | 0;

const MOST_RUNGS_HEARD = 8;
/** Of all pairs of rungs, so many must be in order. A drummer's strokes never all are. */
const STEADY_SHARE = 0.85;
/** Numbers that lie this far apart, and reach past any count of layers, are velocities. */
const LEAST_VELOCITY_STEP = 4;

/** What is left of a name and a root without the layer, the turn and the bare numbers. */
export function stemOf({ zone, marks }: Take): string {
  const key = zone.rootFrom === 'default' ? `unpitched ${marks.note}` : Math.round(zone.root);
  return `${key} ${familyOf(marks)}`;
}

export function laddersOf(
  takes: Take[],
  numberOf: (take: Take) => number | undefined,
  restOf: (take: Take) => string,
): Ladder[] {
  const rungs = takes.flatMap((take) => {
    const number = numberOf(take);
    return number === undefined ? [] : [{ take, number }];
  });
  return [
    ...groupBy(
      rungs,
      ({ take }) => `${stemOf(take)} ${take.marks.side} ${take.marks.roundRobin} ${restOf(take)}`,
    ).values(),
  ]
    .filter((ladder) => countDistinct(ladder, ({ number }) => number) > 1)
    .map((ladder) => ladder.sort((a, b) => a.number - b.number));
}

export const numberAt =
  (place: number) =>
  ({ marks }: Take): number | undefined =>
    marks.numbers.at(place)?.value;

/** The ladders of each bare number that makes any, the last in the name first. */
export function laddersByNumber(takes: Take[]): { place: number; ladders: Ladder[] }[] {
  // A first number that no two files share only counts them, and would keep every file apart.
  const isCounted = countDistinct(takes, numberAt(0)) === takes.length;
  const isEven = countDistinct(takes, ({ marks }) => marks.numbers.length) === 1;
  return (isEven ? [-1, -2, -3] : [-1, 0, -2])
    .map((place) => {
      const restOf = ({ marks: { numbers } }: Take): string =>
        numbers
          .slice(isCounted ? 1 : 0)
          .flatMap((number) => (number === numbers.at(place) ? [] : number.value))
          .join();
      return { place, ladders: laddersOf(takes, numberAt(place), restOf) };
    })
    .filter(({ ladders }) => ladders.length > 0);
}

/** Both ends, and a few between them. */
function rungsToHear(ladder: Ladder): Ladder {
  const count = Math.min(MOST_RUNGS_HEARD, ladder.length);
  return Array.from(
    { length: count },
    (_, index) => ladder[Math.round((index * (ladder.length - 1)) / (count - 1))],
  );
}

/** Whether a series rises or falls nearly throughout, and by at least so much from end to end. */
export function slopeOf(series: number[], leastRise: number, leastFall = leastRise): Slope {
  const change = series[series.length - 1] - series[0];
  const slope = change >= leastRise ? 1 : change <= -leastFall ? -1 : 0;
  const steps = series.flatMap((earlier, index) => series.slice(index + 1).map((later) => later - earlier));
  return steps.filter((step) => slope * step > 0).length >= STEADY_SHARE * steps.length ? slope : 0;
}

export async function forcesOf(ladder: Ladder): Promise<Force[]> {
  const forces: Force[] = [];
  for (const { take } of rungsToHear(ladder)) forces.push(await take.ear.force());
  return forces;
}

/** Names count upwards far more often, so a fall must be twice as plain as a rise. */
export const slopeOfLoudness = (forces: Force[], leastRiseDb: Decibels): Slope =>
  slopeOf(
    forces.map(({ loudnessDb }) => loudnessDb),
    leastRiseDb,
    2 * leastRiseDb,
  );

export function commonSlope(slopes: Slope[]): Slope {
  const isCommon = (slope: Slope): boolean =>
    isMost(slopes.filter((one) => one === slope).length, slopes.length);
  return isCommon(1) ? 1 : isCommon(-1) ? -1 : 0;
}

export const numbersIn = (ladders: Ladder[]): number[] =>
  [...new Set(ladders.flat().map(({ number }) => number))].sort((a, b) => a - b);

export function areVelocities(numbers: number[]): boolean {
  const top = numbers[numbers.length - 1];
  const areApart = numbers.slice(1).every((number, index) => number - numbers[index] >= LEAST_VELOCITY_STEP);
  return areApart && top > MOST_LAYERS && top <= 127;
}

/** Marks each take with its layer. A ladder may have one rung, where a note has only one of the layers. */
export function makeLayers(ladders: Ladder[], slope: Slope): void {
  const shared = numbersIn(ladders);
  const isSerial = shared.length === ladders.flat().length;
  const isStated = slope > 0 && areVelocities(shared);
  for (const ladder of ladders) {
    const numbers = isSerial ? numbersIn([ladder]) : shared;
    const ranked = slope < 0 ? numbers.toReversed() : numbers;
    const step = numbers.length > MOST_LAYERS ? 127 / numbers.length : 1;
    for (const { take, number } of ladder) {
      const velocity = isStated ? number : Math.ceil(step * (ranked.indexOf(number) + 1));
      take.marks = { ...take.marks, velocity };
    }
  }
}
