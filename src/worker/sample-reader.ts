import type { Stretch } from '../formats/audio/decoding';
import { BoundedCache } from '../formats/bounded-cache';
import type { ReadContext } from '../formats/input';
import { openSample, type SampleAudio } from '../formats/sample-audio';
import type { FileData } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import type { Patch } from '../instrument/instrument';
import type { Sample } from '../instrument/sample';
import type { Frames } from '../instrument/units';
import type { FileTrouble } from './file-trouble';
import { READ_AHEAD_FRAMES, StretchCache } from './stretch-cache';

/** Any stretch of a sample, in one or two channels. */
export interface SampleReader {
  /** Fills the channels from a frame on. They must end within the sample. What is read `once` is not cached. */
  read(first: Frames, channels: Float32Array[], how?: 'once'): Promise<void>;
}

/** Equal for two records of the same audio. */
export const sampleKey = ({ fileId, bankIndices, frames, channelCount }: Sample): string =>
  `${fileId}/${bankIndices?.join() ?? ''}/${frames}/${channelCount}`;

const MOST_OPEN_SAMPLES = 2000;

const endOf = ({ first, channels }: Stretch): Frames => first + channels[0].length;

class CachingReader implements SampleReader {
  /** Those of its stretches that are in the cache. */
  private readonly stretches = new Set<Stretch>();
  private audio: SampleAudio | undefined;
  private knownWarnings = 0;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly sample: Sample,
    public data: FileData | undefined,
    private readonly cache: StretchCache,
    private readonly warn: (message: string) => void,
  ) {}

  get blob(): FileData {
    if (!this.data) throw new FileError(this.sample.name, 'its audio file is missing');
    return this.data;
  }

  async read(first: Frames, channels: Float32Array[], how?: 'once'): Promise<void> {
    const end = first + channels[0].length;
    for (let at = first; at < end;) {
      const stretch = this.cache.find(at, this.stretches);
      if (!stretch) {
        await this.decodeInTurn(at, end);
        continue;
      }
      const to = Math.min(end, endOf(stretch));
      channels.forEach((channel, index) =>
        channel.set(stretch.channels[index].subarray(at - stretch.first, to - stretch.first), at - first),
      );
      at = to;
      if (how === 'once' && to === endOf(stretch)) this.cache.drop(stretch, this.stretches);
    }
  }

  private decodeInTurn(from: Frames, to: Frames): Promise<void> {
    const decoded = this.turn.then(async () => {
      if (!this.cache.find(from, this.stretches)) await this.decode(from, to);
    });
    this.turn = decoded.then(Boolean, Boolean);
    return decoded;
  }

  private async decode(from: Frames, to: Frames): Promise<void> {
    if (!this.audio) {
      this.audio = await openSample(this.sample, this, this.cache.allocate);
      // What the header shows was said when the instrument was opened.
      this.knownWarnings = this.audio.warnings.length;
    }
    let end = Math.min(this.sample.frames, Math.max(to, from + READ_AHEAD_FRAMES));
    for (const { first } of this.stretches) if (first > from) end = Math.min(end, first);
    const stretch = await this.audio.decode(from, end);
    if (!(stretch.first <= from && from < endOf(stretch))) {
      throw new FileError(this.sample.name, 'its audio is too damaged to be read');
    }
    const warnings = this.audio.warnings.slice(this.knownWarnings);
    this.knownWarnings += warnings.length;
    warnings.forEach(this.warn);
    this.cache.add(stretch, this.stretches);
  }
}

/** The open samples of one thread, and a bounded cache of what was decoded last. */
export class SampleReaders {
  private readonly open = new BoundedCache<string, CachingReader>(MOST_OPEN_SAMPLES);
  private readonly cache = new StretchCache();

  constructor(private readonly onTrouble: (trouble: FileTrouble) => void) {}

  /** A file never changes under its id, but it may have been given again, or stored: the latest is read. */
  readerOf(sample: Sample, files: Patch['files']): SampleReader {
    const { fileId } = sample;
    const data = Object.hasOwn(files, fileId) ? files[fileId] : undefined;
    const warn = (message: string): void => this.onTrouble({ fileId, message });
    const key = sampleKey(sample);
    const reader =
      this.open.get(key) ?? this.open.set(key, new CachingReader(sample, data, this.cache, warn));
    reader.data = data;
    return reader;
  }
}

const BLOCK_FRAMES = 1 << 16;

/** A stretch of a sample, a block at a time. Each is valid until the next is asked for. */
export async function* sampleBlocks(
  reader: SampleReader,
  { channelCount }: Pick<Sample, 'channelCount'>,
  [from, to]: [Frames, Frames],
  label: string,
  context: Pick<ReadContext, 'step'>,
): AsyncGenerator<Float32Array[]> {
  const length = Math.max(0, Math.min(BLOCK_FRAMES, to - from));
  const buffers = Array.from({ length: channelCount }, () => new Float32Array(length));
  for (let at = from; at < to; at += BLOCK_FRAMES) {
    await context.step({ label, fraction: (at - from) / (to - from) });
    const block = buffers.map((buffer) => buffer.subarray(0, to - at));
    await reader.read(at, block, 'once');
    yield block;
  }
}

/** The same stretch, in memory at once. */
export async function sampleFrames(...call: Parameters<typeof sampleBlocks>): Promise<Float32Array[]> {
  const [, { channelCount }, [from, to]] = call;
  const channels = Array.from({ length: channelCount }, () => new Float32Array(Math.max(0, to - from)));
  let at = 0;
  for await (const block of sampleBlocks(...call)) {
    channels.forEach((channel, index) => channel.set(block[index], at));
    at += block[0].length;
  }
  return channels;
}
