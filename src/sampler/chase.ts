import { CC, STATUS, isParameterEntry } from '../../worklet/engine/midi/numbers';
import { isExclusive, MAKER } from '../instrument/exclusive';
import type { SongEvent } from '../instrument/song';

/** A tuning ends in three bytes of pitch, a master setting in two, and Roland's value is followed by a checksum. */
function lastValueBytesOf([, maker, , kind]: number[]): number {
  if (maker !== MAKER.universal && maker !== MAKER.realTime) return maker === MAKER.roland ? 2 : 1;
  if (kind === 0x08) return 3;
  return kind === 0x04 ? 2 : 0;
}

/** An exclusive message without its last value. A later one that differs only there overrules it. */
export const topicOfExclusive = (bytes: number[]): string =>
  `${bytes.length} ${bytes.slice(0, -1 - lastValueBytesOf(bytes))}`;

/** Events with the same topic overrule each other. `null` is an event whose meaning depends on its neighbours. */
function topicOf(event: SongEvent): string | null {
  if (!('midi' in event)) return event.control;
  const { midi, port = 0 } = event;
  if (isExclusive(midi)) return `${port} ${topicOfExclusive(midi)}`;
  const [status, first] = midi;
  const kind = status & 0xf0;
  if (kind === STATUS.program) return null;
  if (kind !== STATUS.controller) return `${port} ${status}`;
  const isBank = first === CC.bank || first === CC.bankFine;
  return isBank || first === CC.reset || isParameterEntry(first) ? null : `${port} ${status} ${first}`;
}

const isAboutOneKey = (event: SongEvent): boolean => 'midi' in event && event.midi[0] < STATUS.controller;

/** The few of these events that still matter after the last of them: controllers, programs and knobs. */
export function lastingEvents(events: readonly SongEvent[]): SongEvent[] {
  const seen = new Set<string>();
  return events
    .toReversed()
    .filter((event) => {
      if (isAboutOneKey(event)) return false;
      const topic = topicOf(event);
      return topic === null || (!seen.has(topic) && seen.add(topic));
    })
    .reverse();
}
