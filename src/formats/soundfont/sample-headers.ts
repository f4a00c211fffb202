import type { Cents, Frames, Hertz, MidiNote } from '../../instrument/units';
import { LIMITS } from '../limits';
import type { Chunk } from './chunks';

export interface SampleHeader {
  index: number;
  name: string;
  sampleRate: Hertz;
  root: MidiNote;
  correctionCents: Cents;
  /** From the sample's own start. `loopEnd` is the frame after the loop's last. */
  loopStart: Frames;
  loopEnd: Frames;
  /** Where its bytes lie in the file; `null` if they are in a sound card's ROM, or nowhere. */
  data: Chunk | null;
  /** Ogg Vorbis or FLAC, as in SF3; otherwise 16-bit PCM. */
  isCompressed: boolean;
  /** Where the lowest bytes of 24-bit PCM begin. */
  lowBytesStart: number | null;
}

const TYPE = { compressed: 0x10, rom: 0x8000 };
const NAME_BYTES = 20;
const UNPITCHED_ROOT = 60;

function nameOf(row: DataView): string {
  const bytes = new Uint8Array(row.buffer, row.byteOffset, NAME_BYTES);
  return String.fromCharCode(...bytes)
    .split(/\p{Cc}/u, 1)[0]
    .trim();
}

export function readSampleHeader(row: DataView, index: number, audio: Map<string, Chunk>): SampleHeader {
  const [start, end, loopStart, loopEnd, sampleRate] = [20, 24, 28, 32, 36].map((at) =>
    row.getUint32(at, true),
  );
  const type = row.getUint16(44, true);
  const isCompressed = (type & TYPE.compressed) !== 0;
  const high = audio.get('smpl') ?? { start: 0, end: 0 };
  const low = audio.get('sm24');
  const hasLowBytes = low && 2 * (low.end - low.start) >= high.end - high.start;
  // A compressed sample counts its place in bytes, and its loop from its own start.
  const [unitBytes, loopOrigin] = isCompressed ? [1, 0] : [2, start];
  const data = {
    start: high.start + start * unitBytes,
    end: Math.min(high.end, high.start + end * unitBytes),
  };
  const hasRate = sampleRate >= LIMITS.lowestSampleRate && sampleRate <= LIMITS.highestSampleRate;
  return {
    index,
    name: nameOf(row) || `Sample ${index + 1}`,
    sampleRate,
    root: row.getUint8(40) > 127 ? UNPITCHED_ROOT : row.getUint8(40),
    correctionCents: row.getInt8(41),
    loopStart: loopStart - loopOrigin,
    loopEnd: loopEnd - loopOrigin,
    data: hasRate && !(type & TYPE.rom) && data.end - data.start >= 2 ? data : null,
    isCompressed,
    lowBytesStart: hasLowBytes ? low.start + start : null,
  };
}
