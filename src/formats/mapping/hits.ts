// What to make of numbered files without a pitch: sounds of their own, or the layers or turns of one drum.
import type { Decisions, Reading } from './decisions';
import {
  commonSlope,
  forcesOf,
  laddersByNumber,
  makeLayers,
  slopeOfLoudness,
  type Ladder,
  type Slope,
  type Take,
} from './ladders';
import { probesOf } from './probes';

const MOST_LADDERS_HEARD = 16;
const LEAST_RISE_DB = 6;
/** Strokes on one drum stay within so much of each other. */
const [MOST_LENGTH_RATIO, MOST_SEMITONES] = [1.6, 2];

function areAlikeInLength(ladder: Ladder): boolean {
  const frames = ladder.map(({ take }) => take.zone.end);
  const steps = frames.slice(1).map((length, index) => Math.abs(Math.log(length / frames[index])));
  return steps.sort((a, b) => a - b)[steps.length >> 1] <= Math.log(MOST_LENGTH_RATIO);
}

/** "Tom 1" to "Tom 3" may well grow louder, but they are three drums. */
async function slopeOfHits(ladder: Ladder): Promise<Slope> {
  const slope = areAlikeInLength(ladder) ? slopeOfLoudness(await forcesOf(ladder), LEAST_RISE_DB) : 0;
  if (!slope) return 0;
  const [first, last] = [await ladder[0].take.ear.tone(), await ladder[ladder.length - 1].take.ear.tone()];
  return Math.abs((first.pitch ?? NaN) - (last.pitch ?? NaN)) > MOST_SEMITONES ? 0 : slope;
}

async function slopesOfHits(ladders: Ladder[]): Promise<Slope[]> {
  const heard = new Map<Ladder, Slope>();
  for (const ladder of probesOf(
    ladders.filter(({ length }) => length > 2 || ladders.length > 2),
    MOST_LADDERS_HEARD,
  ))
    heard.set(ladder, await slopeOfHits(ladder));
  const common = commonSlope([...heard.values()]);
  // Of two hits one is often louder, which shows nothing unless the rest of the kit does the same.
  return ladders.map((ladder) => (ladder.length > 2 || common ? (heard.get(ladder) ?? common) : 0));
}

export async function sortHits(takes: Take[], decisions: Decisions): Promise<void> {
  const found = [];
  for (const { ladders } of laddersByNumber(takes)) {
    const slopes = await slopesOfHits(ladders);
    found.push({ ladders, slopes, layered: ladders.filter((_, index) => slopes[index]).flat().length });
    if (commonSlope(slopes)) break;
  }
  if (found.length === 0) return;
  const [{ ladders, slopes, layered }] = found.sort((a, b) => b.layered - a.layered);
  const isHeard = layered > 0;
  const layers: Reading = {
    id: 'layers',
    text: isHeard
      ? 'Numbered hits that go from soft to loud are velocity layers on one key.'
      : 'The numbered hits of each drum are velocity layers on one key.',
    label: 'Layers',
  };
  const keys = {
    id: 'keys',
    text: 'Numbered hits are different sounds, each on a key of its own.',
    label: 'A key for each',
  };
  const turns = {
    id: 'turns',
    text: 'The numbered hits of each drum take turns on one key.',
    label: 'Take turns',
  };
  const reading = decisions.decide('hits', isHeard ? [layers, keys, turns] : [keys, turns, layers]);
  ladders.forEach((ladder, index) => {
    const slope = isHeard ? slopes[index] : 1;
    if (reading === keys || (reading === layers && !slope)) return;
    if (reading === layers) makeLayers([ladder], slope);
    const { sound } = ladder[0].take;
    for (const { take } of ladder) take.sound = sound;
  });
}
