import type { FileSet, InputFile } from './input';

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A file's name without its folder and extension. The "5" of "Pad 1.5" is no extension. */
export function stem(path: string): string {
  const name = baseName(path);
  return name.replace(/\.[a-z][a-z\d]{1,5}$/i, '') || name;
}

/** In lower case, without the dot; empty where there is none. */
export const extension = (path: string): string =>
  baseName(path)
    .slice(stem(path).length + 1)
    .toLowerCase();

/** Orders names as people do: "hit 2" before "hit 10". */
export const compareNames = new Intl.Collator('en', { numeric: true }).compare;

/** With forward slashes only, and `.` and `..` resolved. What climbs above the top keeps its `..`. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function fileSetOf(files: InputFile[]): FileSet {
  const fold = (path: string): string => normalisePath(path).normalize().toLowerCase();
  const exact = new Map(files.map((file) => [normalisePath(file.path), file]));
  const folded = new Map(files.map((file) => [fold(file.path), file]));
  return { find: async (path) => exact.get(normalisePath(path)) ?? folded.get(fold(path)) };
}
