import type { FileLink } from '../../instrument/file-data';
import type { FileSet, InputFile, ReadContext } from '../input';
import { baseName, fileSetOf } from '../paths';
import { askLinks } from './service';
import { whileDownloading } from './waiting';

/** The files that were given, and beyond those the ones on the server of a link. Each path is asked for once. */
export function filesBeside(link: FileLink, given: InputFile[]): FileSet {
  const givenSet = fileSetOf(given);
  const searches = new Map<string, Promise<InputFile | undefined>>();
  const reasons = new Map<string, string>();

  async function search(path: string, step?: ReadContext['step']): Promise<InputFile | undefined> {
    const known = await givenSet.find(path);
    if (known) return known;
    const answer = await whileDownloading(baseName(path), step, (ticket) =>
      askLinks('find', { link, path, ticket }),
    );
    if (!('reason' in answer)) return { path, blob: answer };
    reasons.set(path, answer.reason);
    return undefined;
  }

  return {
    find(path, step) {
      if (!searches.has(path)) searches.set(path, search(path, step));
      return searches.get(path) as Promise<InputFile | undefined>;
    },
    whyMissing: (path) => reasons.get(path),
  };
}
