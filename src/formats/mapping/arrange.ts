import type { Zone } from '../../instrument/zone';
import type { Decisions } from './decisions';
import { decideOnKit, drumKeysOf } from './kit';
import { layOut } from './layout';
import { soundOf } from './name-marks';
import { DEFAULT_ROOT, type Rooted } from './root';
import { sortTakes } from './takes';
import { zoneOf, type NamedSample } from './zone';

/** Gives each of several samples its keys, velocities and turn. `unplaced` names those for which no key is left. */
export async function arrange(
  samples: NamedSample[],
  roots: Rooted[],
  decisions: Decisions,
): Promise<{ placed: (NamedSample & { zone: Zone })[]; unplaced: string[] }> {
  const isKit = decideOnKit(roots, decisions);
  const parts = [];
  for (const [index, stored] of samples.entries()) {
    const { marks } = isKit ? stored : roots[index];
    const zone = await zoneOf(stored, isKit ? DEFAULT_ROOT : roots[index]);
    parts.push({ ...stored, marks, zone, sound: soundOf(marks) });
  }
  await sortTakes(parts, decisions);
  const leftOver = new Set(layOut(parts, drumKeysOf(parts, decisions)));
  return {
    placed: parts.filter((part) => !leftOver.has(part)),
    unplaced: parts.filter((part) => leftOver.has(part)).map(({ sample }) => sample.name),
  };
}
