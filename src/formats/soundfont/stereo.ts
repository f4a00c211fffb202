import type { Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { SampleHeader } from './sample-headers';

/** A zone with the samples of the bank that it plays: one, or a left and a right. */
export interface BankZone {
  zone: Zone;
  headers: SampleHeader[];
  frames: Frames;
}

/** What a sample gains on its side by being panned there. */
const HARD_PAN_DB = 10 * Math.log10(2);

/**
 * Makes one stereo zone of two that are panned hard apart and otherwise alike: it sounds the same, and is one
 * voice. The links between samples are not consulted, as many banks and every SF3 writer get them wrong.
 */
export function joinStereoPairs(zones: BankZone[]): BankZone[] {
  const joined: BankZone[] = [];
  const waiting = new Map<string, BankZone[]>();
  for (const single of zones) {
    const { zone, headers, frames } = single;
    if (Math.abs(zone.pan) < 1 || zone.routes.some(({ target }) => target === 'pan')) {
      joined.push(single);
      continue;
    }
    const likeness = (pan: number): string =>
      JSON.stringify([{ ...zone, pan }, frames, headers[0].sampleRate]);
    const other = waiting.get(likeness(-zone.pan))?.pop();
    if (other) {
      other.headers = zone.pan > 0 ? [...other.headers, ...headers] : [...headers, ...other.headers];
      other.zone = { ...zone, pan: 0, gainDb: zone.gainDb + HARD_PAN_DB };
    } else {
      const own = likeness(zone.pan);
      const copy = { ...single };
      if (!waiting.get(own)?.push(copy)) waiting.set(own, [copy]);
      joined.push(copy);
    }
  }
  return joined;
}
