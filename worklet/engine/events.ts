// An event is a code and a value. The code is a packed MIDI message, or else the number of a control.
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
export const statusOf = (code: number): number => code >> 16;
export const firstDataOf = (code: number): number => (code >> 8) & 0x7f;
export const secondDataOf = (code: number): number => code & 0x7f;

/** The code of a channel message, or `null` for system messages and stray bytes. */
export function codeOfMessage(bytes: ArrayLike<number>): number | null {
  const status = bytes[0];
  return status >= 0x80 && status < 0xf0 ? packMidi(status, bytes[1], bytes[2]) : null;
}

export function encodeEvents(events: readonly SongEvent[], sampleRate: Hertz): Float64Array<ArrayBuffer> {
  const list = new Float64Array(EVENT_FIELDS * events.length);
  let end = 0;
  for (const event of events) {
    const code = 'midi' in event ? codeOfMessage(event.midi) : CONTROL_IDS.indexOf(event.control);
    if (code === null || code < 0) continue;
    list[end++] = Math.round(event.seconds * sampleRate);
    list[end++] = code;
    list[end++] = 'midi' in event ? 0 : encodeControl(event.control, event.value);
  }
  return list.subarray(0, end);
}

export function decodeEvents(list: Float64Array, sampleRate: Hertz): SongEvent[] {
  return Array.from({ length: list.length / EVENT_FIELDS }, (_, index) => {
    const [frame, code, value] = list.subarray(EVENT_FIELDS * index, EVENT_FIELDS * (index + 1));
    const seconds = frame / sampleRate;
    if (!isMidi(code)) {
      return { seconds, control: CONTROL_IDS[code], value: decodeControl(CONTROL_IDS[code], value) };
    }
    const midi = [statusOf(code), firstDataOf(code), secondDataOf(code)];
    const hasOneDataByte = midi[0] >= 0xc0 && midi[0] < 0xe0;
    return { seconds, midi: hasOneDataByte ? midi.slice(0, 2) : midi };
  });
}

/** Throws a RangeError for an unknown control or choice. */
export function encodeControls(values: Partial<Controls>): [code: number, value: number][] {
  return (Object.entries(values) as [ControlId, Controls[ControlId] | undefined][]).flatMap(([id, value]) =>
    value === undefined ? [] : [[CONTROL_IDS.indexOf(id), encodeControl(id, value)]],
  );
}
