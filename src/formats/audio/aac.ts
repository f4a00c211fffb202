import { tagAt, viewOf } from '../bytes';
import { checkDecodedSize, checkFileSize, LIMITS } from '../limits';
import type { AudioSource, Decoding, Shape } from './decoding';
import { adtsFrameAt, indexStream } from './frame-sync';

/** Apple's encoder has the longest delay. Bare AAC has no way to state it. */
const LONGEST_DELAY_FRAMES = 2112;
const MAX_BOXES = 10_000;

const CODEC_NAMES = new Map([
  ['mp4a', 'AAC'],
  ['alac', 'Apple Lossless'],
  ['drms', 'copy-protected AAC'],
]);

/** Files are opened side by side, but so much memory is taken for one at a time. */
let turn = Promise.resolve(true);

/** The browser decodes a file whole, and resamples to whatever rate it is asked for, so that is the file's own. */
async function nativeSource(file: Decoding, codec: string, shape: Shape): Promise<AudioSource> {
  const { sampleRate } = shape;
  const { decodeNatively } = file.settings;
  const advice = 'convert it to WAV or FLAC';
  file.checkShape(shape);
  if (!decodeNatively) throw file.error(`${codec} can be decoded only in a browser; ${advice}`);
  checkFileSize(file.name, file.size, LIMITS.inMemoryBytes);
  checkDecodedSize(file.name, shape.frames * shape.channelCount, LIMITS.inMemoryBytes);
  const decoding = turn.then(async () => {
    await file.step(0);
    const { buffer } = (await file.read(0, file.size)).slice();
    return decodeNatively(buffer, sampleRate).catch(() => undefined);
  });
  turn = decoding.then(Boolean, Boolean);
  const audio = await decoding;
  await file.step(1);
  if (!audio) throw file.error(`this browser could not decode its ${codec} audio; ${advice}`);
  const { channels } = audio;
  const decoded = { sampleRate, channelCount: channels.length, frames: channels[0]?.length };
  return { ...decoded, isNative: true, decode: async () => ({ first: 0, channels }) };
}

export async function openAdts(file: Decoding): Promise<AudioSource> {
  const { first, frames } = await indexStream(file, adtsFrameAt);
  return { ...(await nativeSource(file, 'AAC', { ...first, frames })), unstatedDelay: LONGEST_DELAY_FRAMES };
}

/** Where the content of a box of an MP4 file lies. */
interface Box {
  start: number;
  end: number;
}

async function* boxesIn(file: Decoding, parent: Box, type: string): AsyncGenerator<Box> {
  for (let at = parent.start, count = 0; at + 16 <= parent.end && count < MAX_BOXES; count++) {
    const header = await file.read(at, 16);
    const stated = viewOf(header).getUint32(0);
    const size = stated === 1 ? Number(viewOf(header).getBigUint64(8)) : stated || Infinity;
    if (size < 8) return;
    if (tagAt(header, 4) === type)
      yield { start: at + (stated === 1 ? 16 : 8), end: Math.min(parent.end, at + size) };
    at += size;
  }
}

async function boxAt(file: Decoding, parent: Box, [type, ...rest]: string[]): Promise<Box | undefined> {
  for await (const box of boxesIn(file, parent, type)) return rest.length > 0 ? boxAt(file, box, rest) : box;
  return undefined;
}

/** The first 48 bytes of a box within a track, with zeros for any that are missing. */
async function headOf(file: Decoding, track: Box, path: string): Promise<Uint8Array> {
  const box = await boxAt(file, track, path.split('/'));
  const head = new Uint8Array(48);
  if (box) head.set(await file.read(box.start, Math.min(head.length, box.end - box.start)));
  return head;
}

export async function openMp4(file: Decoding): Promise<AudioSource> {
  const movie = await boxAt(file, { start: 0, end: file.size }, ['moov']);
  if (!movie) throw file.error('the MP4 file is cut off: it has no index');
  for await (const track of boxesIn(file, movie, 'trak')) {
    if (tagAt(await headOf(file, track, 'mdia/hdlr'), 8) !== 'soun') continue;
    const media = viewOf(await headOf(file, track, 'mdia/mdhd'));
    const isLong = media.getUint8(0) === 1;
    const ticksPerSecond = media.getUint32(isLong ? 20 : 12) || 1;
    const ticks = isLong ? Number(media.getBigInt64(24)) : media.getInt32(16);
    const entry = await headOf(file, track, 'mdia/minf/stbl/stsd');
    // The entry's rate has 16 bits, and for HE-AAC may be half the true one. The track's clock is mostly the rate.
    const entryRate = viewOf(entry).getUint16(40);
    const isClockTheRate =
      entryRate < 8000 || ticksPerSecond === 2 * entryRate || ticksPerSecond % 65536 === entryRate;
    const sampleRate = isClockTheRate ? ticksPerSecond : entryRate;
    return nativeSource(file, CODEC_NAMES.get(tagAt(entry, 12)) ?? `"${tagAt(entry, 12)}"`, {
      sampleRate,
      channelCount: viewOf(entry).getUint16(32) || 2,
      frames: Math.ceil((Math.max(0, ticks) / ticksPerSecond) * sampleRate),
    });
  }
  throw file.error('the MP4 file has no sound track');
}
