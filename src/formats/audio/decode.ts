import type { Loop } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { identify, refusal, type AudioFormat } from '../identify';
import type { InputFile } from '../input';
import { checkFileSize } from '../limits';
import { Decoding, type AudioSource, type DecodeContext, type Stretch } from './decoding';
import { openWav } from './wav';

/** An audio file whose header has been read. It has all its channels, at its own rate. */
export interface AudioFile extends Required<Omit<AudioSource, 'isBounded'>> {
  /** Decoding may add to them. */
  readonly warnings: string[];
}

/** Every reader but WAV's is fetched when it is first needed. */
const READERS: Record<AudioFormat, (file: Decoding) => Promise<AudioSource>> = {
  wav: openWav,
  wave64: async (file) => (await import('./wave64')).openWave64(file),
  caf: async (file) => (await import('./caf')).openCaf(file),
  matroska: async (file) => (await import('./matroska')).openMatroska(file),
  aiff: async (file) => (await import('./aiff')).openAiff(file),
  flac: async (file) => (await import('./flac')).openFlac(file),
  ogg: async (file) => (await import('./ogg')).openOgg(file),
  mp3: async (file) => (await import('./mp3')).openMp3(file),
  adts: async (file) => (await import('./aac')).openAdts(file),
  mp4: async (file) => (await import('./mp4')).openMp4(file),
};

export const isAudioFormat = (format: string): format is AudioFormat => Object.hasOwn(READERS, format);

/** No recording lies 144 dB over full scale, and sums of such values could overflow in the engine. */
const LARGEST_VALUE = 2 ** 24;
const BLOCK_FRAMES = 1 << 15;

/** Opens any supported audio file, told by its content. It throws only a `FileError`, or the context's. */
export function openAudio(input: InputFile, context?: DecodeContext): Promise<AudioFile> {
  return openAudioIn(new Decoding(input, context));
}

/** The same for a file that may be part of another. */
export async function openAudioIn(file: Decoding): Promise<AudioFile> {
  checkFileSize(file.name, file.size);
  const identity = await identify(file);
  if (identity.format === 'unknown' || !isAudioFormat(identity.format)) {
    throw refusal(file, identity, 'an audio file that Multum can read');
  }
  const source = await READERS[identity.format](identity.start > 0 ? file.part(identity.start) : file);
  file.checkShape(source);
  const { sampleRate, channelCount, frames, root = null, loop, unstatedDelay = 0, isNative = false } = source;
  if (frames === 0) throw file.error('it holds no audio');
  file.endOpening();

  async function decode(from: Frames, to: Frames): Promise<Stretch> {
    const stretch = await source.decode(from, to);
    if (!source.isBounded && stretch.channels.map(zeroInvalid).includes(true))
      file.warn('NaN, infinite or absurdly large samples were set to zero');
    return stretch;
  }
  return {
    ...{ sampleRate, channelCount, frames, root, unstatedDelay, isNative, decode },
    channelMask: source.channelMask ?? 0,
    loop: loop ? fitLoop(loop, frames) : null,
    get warnings() {
      return file.warnings;
    },
  };
}

/** The frames from `from` up to `to`, a block at a time. */
export async function* blocksOf(
  audio: Pick<AudioFile, 'decode'>,
  from: Frames,
  to: Frames,
): AsyncGenerator<Float32Array[]> {
  for (let at = from; at < to;) {
    const { first, channels } = await audio.decode(at, Math.min(to, at + BLOCK_FRAMES));
    for (const end = Math.min(to, first + channels[0].length); at < end;) {
      const blockEnd = Math.min(end, at + BLOCK_FRAMES);
      yield channels.map((channel) => channel.subarray(at - first, blockEnd - first));
      at = blockEnd;
    }
  }
}

/** The start of a file, in memory: so many frames, or all that it has. */
export async function readFrames(
  audio: Pick<AudioFile, 'decode' | 'frames'>,
  mostFrames: Frames,
): Promise<Float32Array[]> {
  const frames = Math.min(audio.frames, Math.ceil(mostFrames));
  const channels: Float32Array[] = [];
  let at = 0;
  for await (const block of blocksOf(audio, 0, frames)) {
    block.forEach((values, index) => (channels[index] ??= new Float32Array(frames)).set(values, at));
    at += block[0].length;
  }
  return channels;
}

function zeroInvalid(channel: Float32Array): boolean {
  let hadAny = false;
  for (let i = 0; i < channel.length; i++) {
    if (Math.abs(channel[i]) <= LARGEST_VALUE) continue;
    channel[i] = 0;
    hadAny = true;
  }
  return hadAny;
}

/** A loop of one frame is an editor's placeholder, and would silence the sample. */
function fitLoop(loop: Loop, frames: Frames): Loop | null {
  const end = Math.min(loop.end, frames);
  return end - loop.start >= 2 ? { ...loop, end } : null;
}
