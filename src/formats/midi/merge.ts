import { isExclusive, isReset, MAKER } from '../../instrument/exclusive';
import { MOST_PORTS } from '../../instrument/song';
import type { TrackEvent } from './track';

type Port = number | string;

/** Counts ports from 0, in the order of their numbers. A track that states none is on the first. */
export function numberPorts(events: TrackEvent[]): Map<Port | undefined, number> {
  const stated = new Set<Port>();
  for (const event of events) if ('midi' in event && event.port !== undefined) stated.add(event.port);
  const rank = (port: Port): number => (typeof port === 'number' ? port : 256);
  return new Map(
    [...stated].sort((a, b) => rank(a) - rank(b)).map((port, index) => [port, index % MOST_PORTS]),
  );
}

/** A reset or a universal message in a track that names no port, as the conductor's is. */
export const isForAllPorts = ({ midi, port }: { midi: number[]; port?: Port }): boolean =>
  port === undefined && isExclusive(midi) && (midi[1] >= MAKER.universal || isReset(midi));

/** On one tick, tracks keep their order, except that no reset comes after what another track has set. */
export function mergeTracks(tracks: TrackEvent[][]): TrackEvent[] {
  const early = new Set<TrackEvent>();
  for (const events of tracks) {
    let resetTick = -1;
    for (let i = events.length - 1; i >= 0; i--) {
      const event = events[i];
      if ('midi' in event && isReset(event.midi)) resetTick = event.tick;
      if (event.tick === resetTick) early.add(event);
    }
  }
  const late = tracks.flat().filter((event) => !early.has(event));
  const first = tracks.flatMap((events) => events.filter((event) => early.has(event)));
  return [...first, ...late].sort((a, b) => a.tick - b.tick);
}
