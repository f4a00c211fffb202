import type { MidiEvent, SongEvent } from '../../instrument/song';

const isNote = (event: SongEvent): event is MidiEvent => 'midi' in event && event.midi[0] >> 5 === 4;
const isStart = ({ midi }: MidiEvent): boolean => midi[0] >= 0x90 && midi[2] > 0;
const keyOf = ({ midi, port = 0 }: MidiEvent): number => (16 * port + (midi[0] & 15)) * 128 + midi[1];

/**
 * Some notation programs write a repeated note's start before the end of the one before it, on the same tick.
 * That end belongs to the older note, unless it is the key's last, so the two change places.
 */
export function withEndsBeforeRepeats(events: SongEvent[]): SongEvent[] {
  const lastEnds = new Map<number, number>();
  events.forEach((event, index) => isNote(event) && !isStart(event) && lastEnds.set(keyOf(event), index));
  const ordered = [...events];
  /** For each key that sounds: where it was struck again without an end between, or −1. */
  const repeats = new Map<number, number>();
  events.forEach((event, index) => {
    if (!isNote(event)) return;
    const key = keyOf(event);
    const repeat = repeats.get(key);
    if (isStart(event)) repeats.set(key, repeat === undefined ? -1 : index);
    else if (
      repeat !== undefined &&
      events[repeat]?.seconds === event.seconds &&
      lastEnds.get(key) !== index
    ) {
      [ordered[repeat], ordered[index]] = [event, events[repeat]];
      repeats.set(key, -1);
    } else repeats.delete(key);
  });
  return ordered;
}
