import { FileError } from '../instrument/file-error';
import { MAX_ZONES } from '../instrument/instrument';

/** Past any of these, a file is refused before memory is set aside for it. See docs/formats.md. */
export const LIMITS = {
  /** As 32-bit floats: of one file, and of all the samples of an instrument together. */
  decodedBytes: 1_200_000_000,
  /** One file, and all that is unpacked from one zip. */
  fileBytes: 2_000_000_000,
  /** In one drop or one zip. */
  files: 65_000,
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
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${Math.ceil(bytes / 1e7) / 100} GB`;
}

export const formatCount = (count: number): string => count.toLocaleString('en');

/** `values` is frames times channels, summed over everything that must be in memory together. */
export function checkDecodedSize(fileName: string, values: number): void {
  const bytes = values * Float32Array.BYTES_PER_ELEMENT;
  if (bytes <= LIMITS.decodedBytes) return;
  const limit = formatBytes(LIMITS.decodedBytes);
  throw new FileError(
    fileName,
    `too much audio: ${formatBytes(bytes)} once decoded, and the limit is ${limit}`,
  );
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
