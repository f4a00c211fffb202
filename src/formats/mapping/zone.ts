import { newId } from '../../instrument/instrument';
import { neutralZone, type Zone } from '../../instrument/zone';
import type { StoredSample } from '../read-sample';
import type { SampleAudio } from '../sample-audio';
import { ifReadable, leadInOf } from './listen';
import type { Root, RootClues } from './root';

export type NamedSample = StoredSample & RootClues & { open(): Promise<SampleAudio> };

/** It plays the whole sample on every key, with the file's loop. */
export async function zoneOf(stored: NamedSample, { root, rootFrom }: Root): Promise<Zone> {
  const { sample, loop, unstatedDelay } = stored;
  const zone = { ...neutralZone(newId(), newId(), sample), root, rootFrom };
  if (loop) return { ...zone, loop, loopMode: 'continuous' };
  if (unstatedDelay === 0) return zone;
  const leadIn = stored.open().then((audio) => leadInOf(audio, unstatedDelay));
  const start = await ifReadable(leadIn, 0);
  return { ...zone, start, loop: { ...zone.loop, start } };
}
