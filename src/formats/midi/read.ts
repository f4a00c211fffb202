import { withLaterKnobsNeutral } from '../../instrument/later-knobs';
import { MOST_PORTS, type Song, type SongEvent, type TempoChange } from '../../instrument/song';
import { ByteReader, tagAt, viewOf } from '../bytes';
import type { InputFile } from '../input';
import { checkFileSize, formatCount, LIMITS } from '../limits';
import { stem } from '../paths';
import { HEADER_BYTES, readTracks } from './chunks';
import { isForAllPorts, mergeTracks, numberPorts } from './merge';
import { withEndsBeforeRepeats } from './repeats';
import type { TrackEvent } from './track';

/** How far into a file its header may lie, behind a RIFF or MacBinary wrapper. */
const WRAPPER_BYTES = 4096;
const DEFAULT_MICROSECONDS_PER_BEAT = 500_000;

/** Whole microseconds cannot say 140 exactly, and so it is rounded back to that. */
const tempoOf = (microsecondsPerBeat: number): number => Math.round(60e9 / microsecondsPerBeat) / 1000;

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

  let eventCount = 0;
  function count(event: TrackEvent): void {
    // The engine takes an exclusive message a byte at a time.
    eventCount += 'midi' in event && event.midi.length > 3 ? event.midi.length : 1;
    if (eventCount > LIMITS.songEvents)
      throw file.error(`too many events: the limit is ${formatCount(LIMITS.songEvents)}`);
  }
  const tracks = readTracks(bytes, count);
  if (tracks.length === 0) throw file.error('the MIDI file has no tracks');
  if (format === 2 && tracks.length > 1) {
    throw file.error('MIDI format 2 (separate sequences) is not supported; save it as format 0 or 1');
  }

  const { events, ...timing } = placeInTime(mergeTracks(tracks.map((one) => one.events)), division, count);
  const song = {
    name: stem(input.path),
    events: withLaterKnobsNeutral(withEndsBeforeRepeats(events)),
    ...timing,
  };
  if (song.seconds > LIMITS.songSeconds)
    throw file.error(`too long: the limit is ${LIMITS.songSeconds / 3600} hours`);

  const isDamaged = tracks.length < trackCount || tracks.some(({ isWhole }) => !isWhole);
  const damage = file.error('part of it is cut off or damaged; the rest was kept').message;
  return { song, warnings: isDamaged ? [damage] : [] };
}

function placeInTime(
  ticked: TrackEvent[],
  division: number,
  count: (event: TrackEvent) => void,
): Omit<Song, 'name'> {
  // With the top bit set, the division counts frames of timecode, and tempo plays no part.
  const isTimecode = division >= 0x8000;
  const framesPerSecond = 256 - (division >> 8);
  const ticksPerBeat = isTimecode
    ? (framesPerSecond === 29 ? 30 / 1.001 : framesPerSecond) * (division & 255)
    : division;
  let tempo = { tick: 0, seconds: 0, microsecondsPerBeat: isTimecode ? 1e6 : DEFAULT_MICROSECONDS_PER_BEAT };

  const ports = numberPorts(ticked);
  const events: SongEvent[] = [];
  const tempos: TempoChange[] = [];
  let seconds = 0;
  for (const event of ticked) {
    seconds = tempo.seconds + ((event.tick - tempo.tick) * tempo.microsecondsPerBeat) / (ticksPerBeat * 1e6);
    if ('midi' in event) {
      const { midi } = event;
      const port = ports.get(event.port);
      events.push(port ? { seconds, midi, port } : { seconds, midi });
      const reached = isForAllPorts(event) ? Math.min(ports.size, MOST_PORTS) : 1;
      for (let other = 1; other < reached; other++) {
        count(event);
        events.push({ seconds, midi, port: other });
      }
    } else if ('change' in event) events.push({ seconds, ...event.change });
    else if ('microsecondsPerBeat' in event && !isTimecode) {
      tempo = { ...event, seconds };
      tempos.push({ seconds, tempoBpm: tempoOf(event.microsecondsPerBeat) });
    }
  }
  // Until its first tempo, a file has MIDI's usual one.
  if (tempos[0]?.seconds > 0)
    tempos.unshift({ seconds: 0, tempoBpm: tempoOf(DEFAULT_MICROSECONDS_PER_BEAT) });
  return { events, seconds, ...(tempos.length > 0 && { tempos }) };
}
