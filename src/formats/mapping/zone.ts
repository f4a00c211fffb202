import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import { neutralZone, type Zone } from '../../instrument/zone';
import type { StoredSample } from '../read-sample';
import type { SampleAudio } from '../sample-audio';
import { ifReadable, leadInOf } from './listen';
import type { RootClues } from './root';

type OpenableSample = StoredSample & { open(): Promise<SampleAudio> };
export type NamedSample = OpenableSample & RootClues;

/** It plays the whole sample on every key, with the file's loop. */
export async function zoneOf(
  stored: OpenableSample,
  { root, rootFrom }: Pick<Zone, 'root' | 'rootFrom'>,
): Promise<Zone> {
  const { sample, loop, unstatedDelay } = stored;
  const zone = { ...neutralZone(newId(), newId(), sample), root, rootFrom };
  if (loop) return { ...zone, loop, loopMode: 'continuous' };
  if (unstatedDelay === 0) return zone;
  const leadIn = stored.open().then((audio) => leadInOf(audio, unstatedDelay));
  const start = await ifReadable(leadIn, 0);
  return { ...zone, start, loop: { ...zone.loop, start } };
}

export function patchOf(name: string, parts: (StoredSample & { zone: Zone })[]): Patch {
  const zones = parts.map(({ zone }) => zone);
  const samples = Object.fromEntries(parts.map(({ zone, sample }) => [zone.sampleId, sample]));
  const files = Object.fromEntries(parts.map(({ sample, blob }) => [sample.fileId, blob]));
  return { instrument: { ...emptyInstrument(name), zones, samples }, files };
}
