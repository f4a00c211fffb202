import { FileError } from '../instrument/file-error';
import { MAX_FILES } from '../instrument/file-names';
import { MAX_ZONES } from '../instrument/instrument';
import type { Sample } from '../instrument/sample';

/** Past any of these, a file is refused before memory is set aside for it. See docs/formats.md. */
export const LIMITS = {
  /** As 32-bit floats: of one file, and of all the samples of an instrument together. */
  decodedBytes: 2e12,
  /** One file, the files of an instrument together, and all that one zip holds. */
  fileBytes: 1e12,
  /** Of a sample that is played: the engine counts its frames in small integers. */
  sampleFrames: 1e9,
  /** What has to be in memory whole: audio that only the browser decodes, and a sample that is resampled. */
  inMemoryBytes: 1_200_000_000,
  files: MAX_FILES,
  zones: MAX_ZONES,
  channels: 64,
  lowestSampleRate: 100,
  highestSampleRate: 3_072_000,
  /** The description in a .multum file. */
  jsonBytes: 200_000_000,
  songBytes: 64_000_000,
  songEvents: 2_000_000,
  songSeconds: 12 * 3600,
} as const;

export function formatBytes(bytes: number): string {
  if (bytes < 1e9) return `${Math.ceil(bytes / 1e6)} MB`;
  return bytes < 1e12 ? `${Math.ceil(bytes / 1e7) / 100} GB` : `${Math.ceil(bytes / 1e10) / 100} TB`;
}

export const formatCount = (count: number): string => count.toLocaleString('en');

/** `values` is frames times channels. */
export function checkDecodedSize(
  fileName: string,
  values: number,
  limit: number = LIMITS.decodedBytes,
): void {
  const bytes = values * Float32Array.BYTES_PER_ELEMENT;
  if (bytes <= limit) return;
  const sizes = `${formatBytes(bytes)} once decoded, and the limit is ${formatBytes(limit)}`;
  throw new FileError(fileName, `too much audio: ${sizes}`);
}

export function checkSampleSizes(instrumentName: string, samples: Sample[]): void {
  const values = samples.reduce((sum, { frames, channelCount }) => sum + frames * channelCount, 0);
  checkDecodedSize(instrumentName, values);
  const long = samples.find(({ frames }) => frames > LIMITS.sampleFrames);
  if (!long) return;
  const limit = formatCount(LIMITS.sampleFrames);
  throw new FileError(long.name, `too long: ${formatCount(long.frames)} frames, and the limit is ${limit}`);
}

export function checkFileSize(fileName: string, bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  throw new FileError(fileName, `too large: ${formatBytes(bytes)}, and the limit is ${formatBytes(limit)}`);
}

/** `what` is also the word for them in the message. */
export function checkCount(fileName: string, what: 'files' | 'zones' | 'channels', count: number): void {
  if (count <= LIMITS[what]) return;
  const limit = formatCount(LIMITS[what]);
  throw new FileError(fileName, `too many ${what}: ${formatCount(count)}, and the limit is ${limit}`);
}

export function checkUnpackedSize(fileName: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = formatBytes(LIMITS.fileBytes);
  throw new FileError(fileName, `too large: ${formatBytes(bytes)} once unpacked, and the limit is ${limit}`);
}
