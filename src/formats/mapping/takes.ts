// What to make of several files of one note: layers, turns, or microphones that sound together.
import { countDistinct, groupBy } from '../../instrument/group-by';
import type { Decisions, Reading } from './decisions';
import { sortHits } from './hits';
import {
  areVelocities,
  commonSlope,
  forcesOf,
  laddersByNumber,
  laddersOf,
  makeLayers,
  numberAt,
  numbersIn,
  slopeOf,
  slopeOfLoudness,
  stemOf,
  type Ladder,
  type Slope,
  type Take,
} from './ladders';
import { familyOf } from './name-marks';
import { isMost, probesOf } from './probes';

const MOST_LADDERS_HEARD = 6;
/** Turns of one note differ by less, in loudness and in brightness. */
const [LEAST_RISE_DB, LEAST_RISE_OCTAVES] = [3, 0.6];
const MICROPHONE =
  /^(close|near|spot|direct|di|mic|room|amb|ambient|ambience|far|hall|decca|tree|overhead|main)$/;

type Layering = Reading & { slope: Slope };
type NumberOf = (take: Take) => number | undefined;

const TURNS: Layering = {
  id: 'turns',
  slope: 0,
  text: 'The numbered files of each note take turns.',
  label: 'Take turns',
};

/** Some makers turn their soft layers up, so where the tone plainly changes, the brighter is the harder. */
async function slopeOfSet(ladders: Ladder[]): Promise<Slope> {
  const [byLoudness, byBrightness]: Slope[][] = [[], []];
  for (const ladder of probesOf(ladders, MOST_LADDERS_HEARD)) {
    const forces = await forcesOf(ladder);
    byLoudness.push(slopeOfLoudness(forces, LEAST_RISE_DB));
    const slope = slopeOf(
      forces.map(({ brightness }) => brightness),
      LEAST_RISE_OCTAVES,
    );
    if (slope && forces.length > 2) byBrightness.push(slope);
  }
  return (
    (3 * byBrightness.length >= byLoudness.length && commonSlope(byBrightness)) || commonSlope(byLoudness)
  );
}

function layerings(ladders: Ladder[]): [rising: Layering, falling: Layering] {
  const numbers = numbersIn(ladders);
  const [first, last] = [numbers[0], numbers[numbers.length - 1]];
  const layering = (id: string, slope: Slope, softest: number): Layering => ({
    id,
    slope,
    text: `Files numbered ${first} ${numbers.length > 2 ? 'to' : 'and'} ${last} are velocity layers, with ${softest} played softest.`,
    label: `Layers, ${softest} softest`,
  });
  return [layering('layers', 1, first), layering('layers-falling', -1, last)];
}

/** Adds the notes that have only one of the layers. */
function withLoneRungs(ladders: Ladder[], takes: Take[], numberOf: NumberOf): Ladder[] {
  const [inside, numbers] = [new Set(ladders.flat().map(({ take }) => take)), new Set(numbersIn(ladders))];
  const lone = takes
    .map((take) => ({ take, number: numberOf(take) ?? NaN }))
    .filter(({ take, number }) => !inside.has(take) && numbers.has(number));
  return [...ladders, ...lone.map((rung) => [rung])];
}

/** Some makers call their loudest layer "v1". */
async function checkNumberedLayers(takes: Take[], decisions: Decisions): Promise<void> {
  const numberOf: NumberOf = ({ marks }) =>
    marks.isLayerNumbered ? (marks.velocity ?? undefined) : undefined;
  const ladders = laddersOf(takes, numberOf, ({ marks }) => marks.numbers.map(({ value }) => value).join());
  if ((await slopeOfSet(ladders)) >= 0) return;
  const { slope } = decisions.decide('layers', layerings(ladders).toReversed());
  if (slope < 0) makeLayers(withLoneRungs(ladders, takes, numberOf), slope);
}

async function sortNotes(takes: Take[], decisions: Decisions): Promise<void> {
  const found = [];
  for (const { place, ladders } of laddersByNumber(takes)) {
    // Layers that were each brought to full level give themselves away only by their numbers.
    const guess = (await slopeOfSet(ladders)) || (areVelocities(numbersIn(ladders)) ? 1 : 0);
    found.push({ place, ladders, guess });
    if (guess) break;
  }
  if (found.length === 0) return;
  const { place, ladders, guess } = found.find(({ guess }) => guess) ?? found[0];
  const readings = [TURNS, ...layerings(ladders)];
  const guessed = readings.filter(({ slope }) => slope === guess);
  const { slope } = decisions.decide('takes', [...new Set([...guessed, ...readings])]);
  if (slope) makeLayers(withLoneRungs(ladders, takes, numberAt(place)), slope);
}

/** Files of one note whose words differ, as "close" and "room" or "up" and "down" do. */
function sortVariants(takes: Take[], decisions: Decisions): void {
  const notes = groupBy(
    takes,
    ({ zone, marks }) => `${Math.round(zone.root)} ${marks.velocity} ${marks.isRelease}`,
  );
  const varied = [...notes.values()].filter(
    (note) => countDistinct(note, ({ marks }) => familyOf(marks)) > 1,
  );
  if (!isMost(varied.length, notes.size)) return;
  const lists = varied[varied.length >> 1].map(({ marks }) => marks.words);
  const words = [...new Set(lists.flat())].filter((word) => !lists.every((list) => list.includes(word)));
  const example = `Files that differ by a word, such as ${words
    .slice(0, 2)
    .map((word) => `“${word}”`)
    .join(' and ')},`;
  const together = { id: 'together', text: `${example} sound together.`, label: 'Sound together' };
  const turns = { id: 'turns', text: `${example} take turns.`, label: 'Take turns' };
  const areMicrophones = words.some((word) => MICROPHONE.test(word));
  if (decisions.decide('variants', areMicrophones ? [together, turns] : [turns, together]) === together)
    for (const take of takes) take.microphone = familyOf(take.marks);
}

/** Gives takes the layer, sound and microphone that their names leave open. */
export async function sortTakes(takes: Take[], decisions: Decisions): Promise<void> {
  const isPitched = ({ zone }: Take): boolean => zone.rootFrom !== 'default';
  const unlayered = [...groupBy(takes, stemOf).values()]
    .filter((stack) => countDistinct(stack, ({ marks }) => marks.velocity) === 1)
    .flat();
  await checkNumberedLayers(takes, decisions);
  await sortNotes(unlayered.filter(isPitched), decisions);
  await sortHits(
    unlayered.filter((take) => !isPitched(take)),
    decisions,
  );
  sortVariants(takes.filter(isPitched), decisions);
}
