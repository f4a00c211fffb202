// What a file's name tells before the file is read, and how many files may come together.
import { FileError } from './file-error';
import { MAX_ZONES } from './instrument';

/** In one drop, folder or zip. */
export const MAX_FILES = 250_000;

export const isNamedAsAudio = (path: string): boolean =>
  /[^/]\.(wav|w64|aiff?|aifc|caf|flac|og[ag]|opus|web[am]|mka|mp3|m4a)$/i.test(path);

export const isNamedAsTuning = (path: string): boolean => /[^/]\.(scl|kbm)$/i.test(path);

export const mayHoldInstrument = (path: string): boolean =>
  /\.(sfz|sf[23]|multum|zip|ds(preset|library|bundle))$/i.test(path);

/** Such a library is often handed out inside another zip. */
export const isNamedAsDecentZip = (path: string): boolean => /\.ds(library|bundle)$/i.test(path);

/** The folder in which a zip's files are taken to lie. */
export const folderOfZip = (path: string): string => path.replace(/\.(zip|dslibrary)$/i, '');

/** What file systems and archivers leave beside people's files. */
export const isJunk = (path: string): boolean =>
  /(^|\/)(__MACOSX\/|\.git\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);

function nameOfAll(paths: string[]): string {
  const folder = paths[0].slice(0, paths[0].indexOf('/') + 1);
  return folder && paths.every((path) => path.startsWith(folder)) ? folder.slice(0, -1) : 'The files';
}

/** Call it while a folder is listed, so that the listing ends at the limit. */
export function checkFileCount(paths: string[]): void {
  if (paths.length <= MAX_FILES) return;
  throw new FileError(nameOfAll(paths), `too many files: the limit is ${MAX_FILES.toLocaleString('en')}`);
}

/**
 * Refuses files that are too many to be opened, by their names alone: fetching each, or sending it to a worker,
 * takes seconds. Audio files that come without an instrument would each be a zone.
 */
export function checkOpenable(paths: string[]): void {
  checkFileCount(paths);
  if (paths.length <= MAX_ZONES) return;
  const wanted = paths.filter((path) => !isJunk(path));
  const audioCount = wanted.filter(isNamedAsAudio).length;
  if (audioCount <= MAX_ZONES || wanted.some(mayHoldInstrument)) return;
  const [count, limit] = [audioCount, MAX_ZONES].map((number) => number.toLocaleString('en'));
  throw new FileError(nameOfAll(wanted), `too many audio files: ${count}, and the limit is ${limit} zones`);
}
