import type { FileSet, InputFile } from './input';

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** A file's name without its folder and extension. The "5" of "Pad 1.5" is no extension. */
export function stem(path: string): string {
  const name = baseName(path);
  return name.replace(/\.([a-z][a-z\d]{1,5}|dspreset)$/i, '') || name;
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

export const foldPath = (path: string): string => normalisePath(path).normalize().toLowerCase();

export function fileSetOf(files: InputFile[]): FileSet {
  const exact = new Map(files.map((file) => [normalisePath(file.path), file]));
  const folded = new Map(files.map((file) => [foldPath(file.path), file]));
  let spellings: FileSet | undefined;
  return {
    find: async (path) =>
      exact.get(normalisePath(path)) ??
      folded.get(foldPath(path)) ??
      (spellings ??= (await import('./code-pages/spellings')).inAnySpelling(files)).find(path),
  };
}

/** A name for files that came together: their folder's, or the words that their names begin with. */
export function nameOfSet(paths: string[]): string {
  const shared = (lists: string[][]): string[] => {
    const length = lists[0].findIndex((word, index) => lists.some((list) => list[index] !== word));
    return length < 0 ? lists[0] : lists[0].slice(0, length);
  };
  const folders = shared(paths.map((path) => path.split('/').slice(0, -1)));
  const folder = folders.findLast((name) => !/^(samples|wav|audio)$/i.test(name));
  const words = shared(paths.map((path) => stem(path).split(/[\s_.-]+/)));
  return folder || words.join(' ').trim() || `${paths.length} samples`;
}

/** For a message: the first few names, and how many more there are. */
export function listNames(names: string[]): string {
  const shown = names.slice(0, 5).join(', ');
  return names.length > 5 ? `${shown} and ${names.length - 5} more` : shown;
}
