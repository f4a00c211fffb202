import { MOST_PORTS, type Song, type SongEvent } from '../../instrument/song';
import { ByteReader, tagAt, viewOf } from '../bytes';
import type { InputFile } from '../input';
import { checkFileSize, formatCount, LIMITS } from '../limits';
import { stem } from '../paths';
import { withEndsBeforeRepeats } from './repeats';
import { readTrack, type TrackEvent } from './track';

const HEADER_BYTES = 14;
const TRACK_TAG = 'MTrk';
/** How far into a file its header may lie, behind a RIFF or MacBinary wrapper. */
const WRAPPER_BYTES = 4096;
const DEFAULT_MICROSECONDS_PER_BEAT = 500_000;

/** Reads a Standard MIDI File of format 0 or 1, bare or in a RIFF wrapper. */
export async function readSong(input: InputFile): Promise<{ song: Song; warnings: string[] }> {
  const file = new ByteReader(input);
  checkFileSize(file.name, file.size, LIMITS.songBytes);
  const whole = await file.read(0, file.size);
  const start = tagAt(whole, 0, WRAPPER_BYTES).indexOf('MThd');
  if (start < 0) throw file.error('not a MIDI file');
  const bytes = whole.subarray(start);
  if (bytes.length < HEADER_BYTES) throw file.error('the MIDI header is cut off');

  const [format, trackCount, division] = [8, 10, 12].map((offset) => viewOf(bytes).getUint16(offset));
  if ((division & (division & 0x8000 ? 0xff : 0x7fff)) === 0)
    throw file.error('its header has no time division');

  const ticked: TrackEvent[] = [];
  let eventCount = 0;
  const tracks = readTracks(bytes, (event) => {
    ticked.push(event);
    // The engine takes an exclusive message a byte at a time.
    eventCount += 'midi' in event && event.midi.length > 3 ? event.midi.length : 1;
    if (eventCount > LIMITS.songEvents)
      throw file.error(`too many events: the limit is ${formatCount(LIMITS.songEvents)}`);
  });
  if (tracks.length === 0) throw file.error('the MIDI file has no tracks');
  if (format === 2 && tracks.length > 1) {
    throw file.error('MIDI format 2 (separate sequences) is not supported; save it as format 0 or 1');
  }

  // The sort is stable, so events of one tick keep the order of their tracks.
  const { events, seconds } = placeInTime(
    ticked.sort((a, b) => a.tick - b.tick),
    division,
  );
  const song = { name: stem(input.path), events: withEndsBeforeRepeats(events), seconds };
  if (song.seconds > LIMITS.songSeconds)
    throw file.error(`too long: the limit is ${LIMITS.songSeconds / 3600} hours`);

  const isDamaged = tracks.length < trackCount || tracks.includes(false);
  const damage = file.error('part of it is cut off or damaged; the rest was kept').message;
  return { song, warnings: isDamaged ? [damage] : [] };
}

function nextTrackAt(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(TRACK_TAG.charCodeAt(0), from);
  while (at >= 0 && tagAt(bytes, at) !== TRACK_TAG) at = bytes.indexOf(TRACK_TAG.charCodeAt(0), at + 1);
  return at < 0 ? bytes.length : at;
}

/** Where the chunk at a place ends by its own word, or `null` if no chunk that fits the file begins there. */
function endOfChunk(bytes: Uint8Array, at: number): number | null {
  if (at + 8 > bytes.length || bytes[at] <= 32 || !/^[ -~]{4}$/.test(tagAt(bytes, at))) return null;
  const end = at + 8 + viewOf(bytes).getUint32(at + 4);
  return end <= bytes.length ? end : null;
}

/**
 * Says for each track whether it was whole. Unknown chunks are skipped. A stated length counts only if it leads to
 * another chunk or to the file's end; otherwise the events run to their end-of-track event, or to the next track.
 */
function readTracks(bytes: Uint8Array, emit: (event: TrackEvent) => void): boolean[] {
  const areWhole: boolean[] = [];
  for (let at = HEADER_BYTES; at + 8 <= bytes.length && areWhole.length < 0xffff;) {
    const stated = endOfChunk(bytes, at);
    if (tagAt(bytes, at) !== TRACK_TAG) {
      at = stated ?? nextTrackAt(bytes, at + 1);
      continue;
    }
    const start = at + 8;
    const leadsOn =
      stated !== null &&
      (stated === bytes.length || tagAt(bytes, stated) === TRACK_TAG || endOfChunk(bytes, stated) !== null);
    const limit = leadsOn ? stated : nextTrackAt(bytes, start);
    const length = readTrack(bytes.subarray(start, limit), emit);
    areWhole.push(length !== null);
    at = length !== null && tagAt(bytes, start + length) === TRACK_TAG ? start + length : limit;
  }
  return areWhole;
}

/** Counts ports from 0, in the order of their numbers. A track that states none is on the first. */
function numberPorts(ticked: TrackEvent[]): Map<number | string | undefined, number> {
  const stated = new Set<number | string>();
  for (const event of ticked) if ('midi' in event && event.port !== undefined) stated.add(event.port);
  const rank = (port: number | string): number => (typeof port === 'number' ? port : 256);
  return new Map(
    [...stated].sort((a, b) => rank(a) - rank(b)).map((port, index) => [port, index % MOST_PORTS]),
  );
}

function placeInTime(ticked: TrackEvent[], division: number): Omit<Song, 'name'> {
  // With the top bit set, the division counts frames of timecode, and tempo plays no part.
  const isTimecode = division >= 0x8000;
  const framesPerSecond = 256 - (division >> 8);
  const ticksPerBeat = isTimecode
    ? (framesPerSecond === 29 ? 30 / 1.001 : framesPerSecond) * (division & 255)
    : division;
  let tempo = { tick: 0, seconds: 0, microsecondsPerBeat: isTimecode ? 1e6 : DEFAULT_MICROSECONDS_PER_BEAT };

  const ports = numberPorts(ticked);
  const events: SongEvent[] = [];
  let seconds = 0;
  for (const event of ticked) {
    seconds = tempo.seconds + ((event.tick - tempo.tick) * tempo.microsecondsPerBeat) / (ticksPerBeat * 1e6);
    const port = 'midi' in event && ports.get(event.port);
    if ('midi' in event)
      events.push(port ? { seconds, midi: event.midi, port } : { seconds, midi: event.midi });
    else if ('change' in event) events.push({ seconds, ...event.change });
    else if ('microsecondsPerBeat' in event && !isTimecode) tempo = { ...event, seconds };
  }
  return { events, seconds };
}
