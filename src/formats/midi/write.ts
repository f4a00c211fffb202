import type { Song } from '../../instrument/song';
import { joinBytes, utf8, type Bytes } from '../bytes';
import { packControl } from './control-event';
import { dataBytesOf, META } from './track';

/** A tick is one frame at each usual sample rate. The higher rates need a faster tempo than 120. */
const CLOCKS = [2, 4, 8].flatMap((beatsPerSecond) =>
  [24_000, 22_050].map((ticksPerBeat) => ({ beatsPerSecond, ticksPerBeat })),
);
const MAX_DELTA_TICKS = 0x0fffffff;

const bigEndian = (value: number, bytes: number): number[] =>
  Array.from({ length: bytes }, (_, index) => (value >>> (8 * (bytes - 1 - index))) & 255);

function variableLength(value: number): number[] {
  const bytes = [value & 127];
  while ((value >>>= 7) > 0) bytes.unshift((value & 127) | 128);
  return bytes;
}

const meta = (type: number, data: Uint8Array | number[]): number[] => [
  META.status,
  type,
  ...variableLength(data.length),
  ...data,
];

/** The first clock on whose ticks every event falls, so that a take keeps its very frames. */
function clockFor({ events }: Song): (typeof CLOCKS)[number] {
  const isWhole = (ticks: number): boolean => Math.abs(ticks - Math.round(ticks)) < 1e-4;
  const exact = CLOCKS.find(({ beatsPerSecond, ticksPerBeat }) =>
    events.every(({ seconds }) => isWhole(seconds * beatsPerSecond * ticksPerBeat)),
  );
  return exact ?? CLOCKS[0];
}

/** A Standard MIDI File of format 0. Knob moves become meta events, which other programs skip. */
export function writeSong(song: Song): Bytes {
  const { beatsPerSecond, ticksPerBeat } = clockFor(song);
  const track: number[] = [];
  let tick = 0;
  function add(seconds: number, message: number[]): void {
    let delta = Math.max(0, Math.round(seconds * beatsPerSecond * ticksPerBeat) - tick);
    tick += delta;
    for (; delta > MAX_DELTA_TICKS; delta -= MAX_DELTA_TICKS) {
      track.push(...variableLength(MAX_DELTA_TICKS), ...meta(META.text, []));
    }
    track.push(...variableLength(delta), ...message);
  }

  add(0, meta(META.name, utf8(song.name.slice(0, 255))));
  add(0, meta(META.tempo, bigEndian(1e6 / beatsPerSecond, 3)));
  for (const event of song.events) {
    if ('control' in event) {
      add(event.seconds, meta(META.sequencer, packControl(event)));
    } else {
      const [status, first = 0, second = 0] = event.midi;
      add(event.seconds, [status, first, second].slice(0, 1 + dataBytesOf(status)));
    }
  }
  add(song.seconds, meta(META.end, []));

  const header = [bigEndian(6, 4), bigEndian(0, 2), bigEndian(1, 2), bigEndian(ticksPerBeat, 2)];
  return joinBytes([utf8('MThd'), ...header, utf8('MTrk'), bigEndian(track.length, 4), track]);
}
