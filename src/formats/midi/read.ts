import type { Song, SongEvent } from '../../instrument/song';
import { ByteReader, tagAt, viewOf } from '../bytes';
import type { InputFile } from '../input';
import { checkFileSize, formatCount, LIMITS } from '../limits';
import { stem } from '../paths';
import { readTrack, type TrackEvent } from './track';

const HEADER_BYTES = 14;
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
  const tracks = tracksOf(bytes);
  if (tracks.length === 0) throw file.error('the MIDI file has no tracks');
  if (format === 2 && tracks.length > 1) {
    throw file.error('MIDI format 2 (separate sequences) is not supported; save it as format 0 or 1');
  }

  const ticked: TrackEvent[] = [];
  const emit = (event: TrackEvent): void => {
    if (ticked.push(event) <= LIMITS.songEvents) return;
    throw file.error(`too many events: the limit is ${formatCount(LIMITS.songEvents)}`);
  };
  const intact = tracks.filter((track) => readTrack(track, emit)).length;
  // The sort is stable, so events of one tick keep the order of their tracks.
  const song = {
    name: stem(input.path),
    ...placeInTime(
      ticked.sort((a, b) => a.tick - b.tick),
      division,
    ),
  };
  if (song.seconds > LIMITS.songSeconds)
    throw file.error(`too long: the limit is ${LIMITS.songSeconds / 3600} hours`);

  const isDamaged = intact < Math.max(trackCount, tracks.length);
  const damage = file.error('part of it is cut off or damaged; the rest was kept').message;
  return { song, warnings: isDamaged ? [damage] : [] };
}

/** Skips unknown chunks. Where a length leads to no chunk, it looks on for the next track. */
function tracksOf(bytes: Uint8Array): Uint8Array[] {
  const view = viewOf(bytes);
  const tracks: Uint8Array[] = [];
  for (let at = HEADER_BYTES; at + 8 <= bytes.length && tracks.length < 0xffff;) {
    const end = at + 8 + view.getUint32(at + 4);
    const isTrack = bytes[at] === 0x4d && tagAt(bytes, at) === 'MTrk';
    if (isTrack) tracks.push(bytes.subarray(at + 8, end));
    const isOtherChunk =
      !isTrack && end <= bytes.length && bytes[at] > 32 && /^[ -~]{4}$/.test(tagAt(bytes, at));
    at = isTrack || isOtherChunk ? end : at + 1;
  }
  return tracks;
}

function placeInTime(ticked: TrackEvent[], division: number): Omit<Song, 'name'> {
  // With the top bit set, the division counts frames of timecode, and tempo plays no part.
  const isTimecode = division >= 0x8000;
  const framesPerSecond = 256 - (division >> 8);
  const ticksPerBeat = isTimecode
    ? (framesPerSecond === 29 ? 30 / 1.001 : framesPerSecond) * (division & 255)
    : division;
  let tempo = { tick: 0, seconds: 0, microsecondsPerBeat: isTimecode ? 1e6 : DEFAULT_MICROSECONDS_PER_BEAT };

  const events: SongEvent[] = [];
  let seconds = 0;
  for (const event of ticked) {
    seconds = tempo.seconds + ((event.tick - tempo.tick) * tempo.microsecondsPerBeat) / (ticksPerBeat * 1e6);
    if ('midi' in event) events.push({ seconds, midi: event.midi });
    else if ('change' in event) events.push({ seconds, ...event.change });
    else if ('microsecondsPerBeat' in event && !isTimecode) tempo = { ...event, seconds };
  }
  return { events, seconds };
}
