import { EXCLUSIVE, LONGEST_EXCLUSIVE } from '../../instrument/exclusive';
import { tagAt } from '../bytes';
import { unpackControl, type ControlChange } from './control-event';

export const META = {
  status: 0xff,
  text: 0x01,
  name: 0x03,
  device: 0x09,
  port: 0x21,
  end: 0x2f,
  tempo: 0x51,
  metre: 0x58,
  sequencer: 0x7f,
} as const;

export type TrackEvent = { tick: number } &
  /** `port` is the track's at that point: a number or a device's name, if it has stated one. */
  (
    | { midi: number[]; port?: number | string }
    | { microsecondsPerBeat: number }
    | { change: ControlChange }
    /** The end of a track, which may come well after its last note. */
    | { isEnd: true }
  );

/** Data bytes after the system messages that have any. They do not belong in a file, but turn up. */
const SYSTEM_DATA_BYTES: Partial<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };

export const dataBytesOf = (status: number): number => ((status & 0xe0) === 0xc0 ? 1 : 2);

/** Hands on each event of one track. Gives the place where it ends, or `null` if it had to stop at damage or a cut. */
export function readTrack(bytes: Uint8Array, emit: (event: TrackEvent) => void): number | null {
  let [at, tick, runningStatus] = [0, 0, 0];
  let port: number | string | undefined;
  /** An exclusive message may come in several packets. */
  let exclusive: number[] | null = null;

  function addPacket(status: number, data: Uint8Array): void {
    const isEscaped = status === EXCLUSIVE.end && data[0] === EXCLUSIVE.start;
    if (status === EXCLUSIVE.start || isEscaped) exclusive = isEscaped ? [] : [status];
    if (!exclusive || exclusive.length + data.length > LONGEST_EXCLUSIVE) return void (exclusive = null);
    exclusive.push(...data);
    if (exclusive.at(-1) !== EXCLUSIVE.end) return;
    if (exclusive.slice(1, -1).every((byte) => byte < 0x80)) emit({ tick, midi: exclusive, port });
    exclusive = null;
  }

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
    if (Number.isNaN(tick) || at >= bytes.length) return null;
    // Running status outlives meta and system events here, as it does in many files.
    const status = bytes[at] >= 0x80 ? bytes[at++] : runningStatus;
    if (status === 0) return null;

    if (status < 0xf0) {
      runningStatus = status;
      const count = dataBytesOf(status);
      if (at + count > bytes.length) return null;
      // Some writers let a velocity or a bend run past 127.
      const first = Math.min(127, bytes[at]);
      emit({
        tick,
        midi: count === 1 ? [status, first] : [status, first, Math.min(127, bytes[at + 1])],
        port,
      });
      at += count;
    } else if (status === META.status || status === EXCLUSIVE.start || status === EXCLUSIVE.end) {
      const type = status === META.status ? bytes[at++] : undefined;
      if (type === META.end) {
        at++;
        break;
      }
      const length = variableLength();
      if (!(at + length <= bytes.length)) return null;
      const data = bytes.subarray(at, at + length);
      const event = metaEvent(tick, type, data);
      if (event) emit(event);
      else if (type === undefined) addPacket(status, data);
      else if (type === META.port && length > 0) port = data[0];
      else if (type === META.device && typeof port !== 'number') port = tagAt(data, 0, Math.min(length, 64));
      at += length;
    } else {
      at += SYSTEM_DATA_BYTES[status] ?? 0;
    }
  }
  emit({ tick, isEnd: true });
  return at;
}

function metaEvent(tick: number, type: number | undefined, data: Uint8Array): TrackEvent | undefined {
  if (type === META.tempo && data.length >= 3) {
    const microsecondsPerBeat = (data[0] << 16) | (data[1] << 8) | data[2];
    return microsecondsPerBeat > 0 ? { tick, microsecondsPerBeat } : undefined;
  }
  const change = type === META.sequencer ? unpackControl(data) : undefined;
  return change && { tick, change };
}
