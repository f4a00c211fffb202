import type { FileSet, InputFile } from '../input';
import { normalisePath } from '../paths';

const MOST_FOLDERS_GUESSED = 4;

/** Gives the file at a path as a library writes it. */
export type FindWritten = (written: string) => Promise<InputFile | undefined>;

/** A path as a library writes it, counted from the folder of `file`. */
export const pathFrom = ({ path }: InputFile, written: string): string =>
  normalisePath(path.slice(0, path.lastIndexOf('/') + 1) + written);

/**
 * Where else to look: the ends of the path, longest first. Files that were chosen one by one have lost
 * their folders, and a path may name a disk of the library's maker.
 */
export function guessedPaths(file: InputFile, written: string): string[] {
  const ends = normalisePath(written)
    .split('/')
    .slice(1)
    .filter((part) => part !== '..')
    .slice(-MOST_FOLDERS_GUESSED - 1);
  return ends.map((_, first) => pathFrom(file, ends.slice(first).join('/')));
}

/** A path that led to nothing, with the reason where a server gave one. */
export function describeMissing(written: string, top: InputFile, siblings: FileSet): string {
  const reason = siblings.whyMissing?.(pathFrom(top, written));
  return reason ? `${written} (${reason})` : written;
}

/** What to do about missing files. It goes at the end of a message. */
export const adviceFor = (siblings: FileSet): string =>
  siblings.whyMissing ? '' : '; open its whole folder, or a zip of it';
