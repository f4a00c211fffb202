import { isExclusive } from '../../instrument/exclusive';
import type { Song, SongEvent } from '../../instrument/song';
import type { Seconds } from '../../instrument/units';
import { joinBytes, utf8, type Bytes } from '../bytes';
import { packControl } from './control-event';
import { dataBytesOf, META } from './track';

/** A tick is one frame at each usual sample rate. The higher rates need a faster tempo than 120. */
const CLOCKS = [2, 4, 8].flatMap((beatsPerSecond) =>
  [24_000, 22_050].map((ticksPerBeat) => ({ beatsPerSecond, ticksPerBeat })),
);
/** For a song that has a metre: it divides into triplets and 32nds, and every sequencer reads it. */
const TICKS_PER_BEAT = 960;
/** After the beats in a bar: they are quarter notes, each of 24 MIDI clocks and of eight 32nds. */
const QUARTER_NOTES = [2, 24, 8];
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

/** Without a metre, the first clock on whose ticks every event falls, so that a take keeps its very frames. */
function clockFor({ events, metre }: Song): (typeof CLOCKS)[number] {
  if (metre) return { beatsPerSecond: metre.tempoBpm / 60, ticksPerBeat: TICKS_PER_BEAT };
  const isWhole = (ticks: number): boolean => Math.abs(ticks - Math.round(ticks)) < 1e-4;
  const exact = CLOCKS.find(({ beatsPerSecond, ticksPerBeat }) =>
    events.every(({ seconds }) => isWhole(seconds * beatsPerSecond * ticksPerBeat)),
  );
  return exact ?? CLOCKS[0];
}

function bytesOf(event: SongEvent): number[] {
  if ('control' in event) return meta(META.sequencer, packControl(event));
  const [status, ...data] = event.midi;
  if (isExclusive(event.midi)) return [status, ...variableLength(data.length), ...data];
  return [status, data[0] ?? 0, data[1] ?? 0].slice(0, 1 + dataBytesOf(status));
}

function trackOf(
  opening: number[][],
  events: SongEvent[],
  endSeconds: Seconds,
  ticksPerSecond: number,
): Bytes {
  const track = opening.flatMap((message) => [0, ...message]);
  let tick = 0;
  function add(seconds: number, message: number[]): void {
    let delta = Math.max(0, Math.round(seconds * ticksPerSecond) - tick);
    tick += delta;
    for (; delta > MAX_DELTA_TICKS; delta -= MAX_DELTA_TICKS) {
      track.push(...variableLength(MAX_DELTA_TICKS), ...meta(META.text, []));
    }
    track.push(...variableLength(delta), ...message);
  }
  for (const event of events) add(event.seconds, bytesOf(event));
  add(endSeconds, meta(META.end, []));
  return joinBytes([utf8('MTrk'), bigEndian(track.length, 4), track]);
}

/** A Standard MIDI File with a track for each port. Knob moves become meta events, which other programs skip. */
export function writeSong(song: Song): Bytes {
  const { beatsPerSecond, ticksPerBeat } = clockFor(song);
  const portOf = (event: SongEvent): number => ('midi' in event && event.port) || 0;
  const ports = [...new Set([0, ...song.events.map(portOf)])].sort((a, b) => a - b);
  const title = [
    meta(META.name, utf8(song.name.slice(0, 255))),
    meta(META.tempo, bigEndian(Math.round(1e6 / beatsPerSecond), 3)),
    ...(song.metre ? [meta(META.metre, [song.metre.beatsPerBar, ...QUARTER_NOTES])] : []),
  ];
  const tracks = ports.map((port) => {
    const opening = [...(port === 0 ? title : []), ...(ports.length > 1 ? [meta(META.port, [port])] : [])];
    const events = song.events.filter((event) => portOf(event) === port);
    return trackOf(opening, events, song.seconds, beatsPerSecond * ticksPerBeat);
  });
  const header = [ports.length > 1 ? 1 : 0, ports.length, ticksPerBeat].map((value) => bigEndian(value, 2));
  return joinBytes([utf8('MThd'), bigEndian(6, 4), ...header, ...tracks]);
}
