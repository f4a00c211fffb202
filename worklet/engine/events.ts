// An event is a code and a value. The code is a packed MIDI message, or else the number of a control.
// A system exclusive message is one event for each of its bytes, so that nothing has to be allocated for it.
import { EXCLUSIVE, isExclusive } from '../../src/instrument/exclusive';
import { CONTROL_IDS, decodeControl, encodeControl } from '../../src/instrument/parameters';
import type { ControlId, Controls } from '../../src/instrument/parameters';
import type { SongEvent } from '../../src/instrument/song';
import type { Hertz } from '../../src/instrument/units';

export interface EventSink {
  handle(code: number, value: number): void;
}

/** A list of events is a Float64Array of frame, code and value, over and over. */
export const EVENT_FIELDS = 3;

export const packMidi = (status: number, first: number, second: number): number =>
  (status << 16) | ((first & 0x7f) << 8) | (second & 0x7f);

export const isMidi = (code: number): boolean => code >= 0x800000;
export const statusOf = (code: number): number => (code >> 16) & 0xff;
export const portOf = (code: number): number => code >> 24;
export const firstDataOf = (code: number): number => (code >> 8) & 0x7f;
export const secondDataOf = (code: number): number => code & 0x7f;

/** A status that MIDI leaves undefined. Its first data byte is one of an exclusive message. */
const EXCLUSIVE_DATA = 0xf4;

/** None for other system messages, and for stray bytes. */
export function codesOfMessage(bytes: ArrayLike<number>, port = 0): number[] {
  const status = bytes[0];
  if (status >= 0x80 && status < 0xf0) return [(port << 24) | packMidi(status, bytes[1], bytes[2])];
  if (!isExclusive(bytes)) return [];
  return Array.from(bytes, (byte, at) => {
    const isData = at > 0 && at < bytes.length - 1;
    return (port << 24) | (isData ? packMidi(EXCLUSIVE_DATA, byte, 0) : packMidi(byte, 0, 0));
  });
}

export function encodeEvents(events: readonly SongEvent[], sampleRate: Hertz): Float64Array<ArrayBuffer> {
  const most = events.reduce(
    (sum, event) => sum + ('midi' in event && isExclusive(event.midi) ? event.midi.length : 1),
    0,
  );
  const list = new Float64Array(EVENT_FIELDS * most);
  let end = 0;
  for (const event of events) {
    for (const code of 'midi' in event
      ? codesOfMessage(event.midi, event.port)
      : [CONTROL_IDS.indexOf(event.control)]) {
      if (code < 0) continue;
      list[end++] = Math.round(event.seconds * sampleRate);
      list[end++] = code;
      list[end++] = 'midi' in event ? 0 : encodeControl(event.control, event.value);
    }
  }
  return list.subarray(0, end);
}

/** Reads lists that follow each other, since an exclusive message may lie across two. */
export class EventDecoder {
  private exclusive: number[] = [];

  decode(list: Float64Array, sampleRate: Hertz): SongEvent[] {
    const events: SongEvent[] = [];
    for (let at = 0; at < list.length; at += EVENT_FIELDS) {
      const [frame, code, value] = list.subarray(at, at + EVENT_FIELDS);
      const seconds = frame / sampleRate;
      const midi = isMidi(code) ? this.messageOf(code) : null;
      if (midi) events.push({ seconds, midi, ...(portOf(code) > 0 && { port: portOf(code) }) });
      else if (code in CONTROL_IDS)
        events.push({ seconds, control: CONTROL_IDS[code], value: decodeControl(CONTROL_IDS[code], value) });
    }
    return events;
  }

  private messageOf(code: number): number[] | null {
    const status = statusOf(code);
    if (status === EXCLUSIVE.end) return [...this.exclusive, status];
    if (status === EXCLUSIVE.start) this.exclusive = [status];
    else if (status === EXCLUSIVE_DATA) this.exclusive.push(firstDataOf(code));
    else
      return [status, firstDataOf(code), secondDataOf(code)].slice(
        0,
        status >= 0xc0 && status < 0xe0 ? 2 : 3,
      );
    return null;
  }
}

/** Throws a RangeError for an unknown control or choice. */
export function encodeControls(values: Partial<Controls>): [code: number, value: number][] {
  return (Object.entries(values) as [ControlId, Controls[ControlId] | undefined][]).flatMap(([id, value]) =>
    value === undefined ? [] : [[CONTROL_IDS.indexOf(id), encodeControl(id, value)]],
  );
}
