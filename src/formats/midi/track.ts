import { unpackControl, type ControlChange } from './control-event';

export const META = {
  status: 0xff,
  text: 0x01,
  name: 0x03,
  end: 0x2f,
  tempo: 0x51,
  sequencer: 0x7f,
} as const;

export type TrackEvent = { tick: number } & (
  | { midi: number[] }
  | { microsecondsPerBeat: number }
  | { change: ControlChange }
  /** The end of a track, which may come well after its last note. */
  | { isEnd: true }
);

/** Data bytes after the system messages that have any. They do not belong in a file, but turn up. */
const SYSTEM_DATA_BYTES: Partial<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };

export const dataBytesOf = (status: number): number => ((status & 0xe0) === 0xc0 ? 1 : 2);

/** Hands on each event of one track. Gives false if it had to stop early, at damage or a cut. */
export function readTrack(bytes: Uint8Array, emit: (event: TrackEvent) => void): boolean {
  let [at, tick, runningStatus] = [0, 0, 0];

  /** NaN where it is cut off, or longer than the four bytes that the format allows. */
  function variableLength(): number {
    let value = 0;
    for (let count = 0; count < 4 && at < bytes.length; count++) {
      const byte = bytes[at++];
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return NaN;
  }

  while (at < bytes.length) {
    tick += variableLength();
    if (Number.isNaN(tick) || at >= bytes.length) return false;
    // Running status outlives meta and system events here, as it does in many files.
    const status = bytes[at] >= 0x80 ? bytes[at++] : runningStatus;
    if (status === 0) return false;

    if (status < 0xf0) {
      runningStatus = status;
      const count = dataBytesOf(status);
      if (at + count > bytes.length) return false;
      // Some writers let a velocity or a bend run past 127.
      const first = Math.min(127, bytes[at]);
      emit({ tick, midi: count === 1 ? [status, first] : [status, first, Math.min(127, bytes[at + 1])] });
      at += count;
    } else if (status === META.status || status === 0xf0 || status === 0xf7) {
      const type = status === META.status ? bytes[at++] : undefined;
      if (type === META.end) break;
      const length = variableLength();
      if (!(at + length <= bytes.length)) return false;
      const event = metaEvent(tick, type, bytes.subarray(at, at + length));
      if (event) emit(event);
      at += length;
    } else {
      at += SYSTEM_DATA_BYTES[status] ?? 0;
    }
  }
  emit({ tick, isEnd: true });
  return true;
}

function metaEvent(tick: number, type: number | undefined, data: Uint8Array): TrackEvent | undefined {
  if (type === META.tempo && data.length >= 3) {
    const microsecondsPerBeat = (data[0] << 16) | (data[1] << 8) | data[2];
    return microsecondsPerBeat > 0 ? { tick, microsecondsPerBeat } : undefined;
  }
  const change = type === META.sequencer ? unpackControl(data) : undefined;
  return change && { tick, change };
}
