import { CC, STATUS, isParameterEntry } from '../../worklet/engine/midi/numbers';
import type { SongEvent } from '../instrument/song';

/** Events with the same topic overrule each other. `null` is an event whose meaning depends on its neighbours. */
function topicOf(event: SongEvent): string | null {
  if (!('midi' in event)) return event.control;
  const [status, first] = event.midi;
  const kind = status & 0xf0;
  if (kind === STATUS.program) return null;
  if (kind !== STATUS.controller) return `${status}`;
  return first === CC.bank || first === CC.reset || isParameterEntry(first) ? null : `${status} ${first}`;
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
