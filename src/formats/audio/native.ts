// Audio that only the browser decodes.
import type { Bytes } from '../bytes';
import { checkDecodedSize, checkFileSize, LIMITS } from '../limits';
import type { AudioSource, Decoding, Shape } from './decoding';
import { arrange, MPEG_LAYOUTS } from './speakers';

/** Files are opened side by side, but so much memory is taken for one at a time. */
let turn = Promise.resolve(true);

/** What the browser is given, if not the file as it is. */
export interface Repacking {
  size: number;
  read(): Promise<Bytes>;
}

/** The browser decodes a file whole, and resamples to whatever rate it is asked for, so that is the file's own. */
export async function decodeWhole(
  file: Decoding,
  codec: string,
  shape: Shape,
  { size, read }: Repacking = { size: file.size, read: async () => (await file.read(0, file.size)).slice() },
): Promise<Float32Array[]> {
  const { decodeNatively } = file.settings;
  const advice = 'convert it to WAV or FLAC';
  file.checkShape(shape);
  if (!decodeNatively) throw file.error(`${codec} can be decoded only in a browser; ${advice}`);
  checkFileSize(file.name, size, LIMITS.inMemoryBytes);
  checkDecodedSize(file.name, shape.frames * shape.channelCount, LIMITS.inMemoryBytes);
  const decoding = turn.then(async () => {
    await file.step(0);
    return decodeNatively((await read()).buffer, shape.sampleRate).catch(() => undefined);
  });
  turn = decoding.then(Boolean, Boolean);
  const audio = await decoding;
  await file.step(1);
  if (!audio) throw file.error(`this browser could not decode its ${codec} audio; ${advice}`);
  return audio.channels;
}

/** The browser has put the channels in WAV's order. */
export const nativeSource = (
  { sampleRate }: Pick<Shape, 'sampleRate'>,
  channels: Float32Array[],
): AudioSource => ({
  sampleRate,
  channelCount: channels.length,
  channelMask: arrange(MPEG_LAYOUTS[channels.length] ?? '-').channelMask,
  frames: channels[0]?.length,
  isNative: true,
  decode: async () => ({ first: 0, channels }),
});
