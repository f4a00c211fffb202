import { accessSync, constants, statSync, type BigIntStats } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, parse, relative, resolve, sep } from 'node:path';
import type { FileSet, InputFile } from '../formats/input';
import type { Sliceable } from '../instrument/file-data';
import { FileError } from '../instrument/file-error';
import { checkFileCount, checkOpenable } from '../instrument/file-names';
import { DiskFile } from './disk-file';
import { asFileError } from './system-error';

/** A file or folder named on the command line, as the readers take it. */
export interface DiskInput {
  files: InputFile[];
  /** What lies around it on the disk, where an SFZ file finds its samples. */
  siblings: FileSet;
}

const identity = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;
const folded = (name: string): string => name.normalize().toLowerCase();
const withSlashes = (path: string): string => path.split(sep).join('/');
/** A library takes thousands of these, and waiting for each would take five times as long. */
function statOrNull(path: string): BigIntStats | null {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false }) ?? null;
  } catch {
    return null;
  }
}

/** Leaves out hidden files, and follows no links to folders, which could run in a circle. */
async function pathsUnder(folder: string, prefix: string, paths: string[] = []): Promise<string[]> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) await pathsUnder(join(folder, entry.name), `${prefix}/${entry.name}`, paths);
    else paths.push(`${prefix}/${entry.name}`);
    checkFileCount(paths);
  }
  return paths;
}

/** Opens a command's inputs, and remembers them so that none is overwritten. */
export class Disk {
  private readonly opened = new Set<string>();
  private readonly listings = new Map<string, Promise<string[]>>();

  async open(path: string): Promise<DiskInput> {
    try {
      const absolute = resolve(path);
      const stats = await stat(path, { bigint: true });
      if (stats.isDirectory()) {
        const files = await this.filesUnder(absolute);
        if (files.length === 0) throw new FileError(path, 'the folder is empty');
        return { files, siblings: this.filesBy(dirname(absolute)) };
      }
      const { root } = parse(absolute);
      const file = { path: withSlashes(relative(root, absolute)), blob: await this.blobOf(path, stats) };
      return { files: [file], siblings: this.filesBy(root) };
    } catch (error) {
      throw asFileError(path, error);
    }
  }

  /** Refuses a folder. */
  async openOne(path: string): Promise<DiskInput> {
    if (statOrNull(path)?.isDirectory()) throw new FileError(path, 'is a folder');
    return this.open(path);
  }

  async openFile(path: string): Promise<InputFile> {
    return (await this.openOne(path)).files[0];
  }

  /** Throws if the path leads to a file that was opened, under any name and through any link. */
  refuseToOverwrite(path: string): void {
    const stats = statOrNull(path);
    if (stats !== null && this.opened.has(identity(stats)))
      throw new FileError(path, 'is an input, and will not be overwritten');
  }

  private async blobOf(path: string, stats: BigIntStats): Promise<Sliceable> {
    if (stats.isFIFO()) return new Blob([await readFile(path)]);
    if (!stats.isFile()) throw new FileError(path, 'is not an ordinary file');
    accessSync(path, constants.R_OK);
    this.opened.add(identity(stats));
    return new DiskFile(path, stats);
  }

  /** Their paths begin with the folder's name. They are counted before any is looked at. */
  private async filesUnder(folder: string): Promise<InputFile[]> {
    const paths = await pathsUnder(folder, basename(folder));
    checkOpenable(paths);
    const files: InputFile[] = [];
    for (const path of paths) {
      const place = join(dirname(folder), path);
      const stats = statOrNull(place);
      if (stats?.isFile()) files.push({ path, blob: await this.blobOf(place, stats) });
    }
    return files;
  }

  private filesBy(top: string): FileSet {
    return {
      find: async (path) => {
        const written = join(top, path);
        const place = statOrNull(written) ? written : await this.locate(top, path.split('/'));
        const stats = place === null ? null : statOrNull(place);
        if (place === null || !stats?.isFile()) return undefined;
        const blob = await this.blobOf(place, stats).catch(() => undefined);
        return blob && { path: withSlashes(relative(top, place)), blob };
      },
    };
  }

  /** Follows the names down from a folder, each as it is written if possible, else in any case and form. */
  private async locate(folder: string, names: string[]): Promise<string | null> {
    if (names.length === 0) return folder;
    const [name, ...rest] = names;
    const exact = join(folder, name);
    const found = statOrNull(exact) && (await this.locate(exact, rest));
    if (found) return found;
    for (const other of await this.namesIn(folder)) {
      if (other === name || folded(other) !== folded(name)) continue;
      const place = await this.locate(join(folder, other), rest);
      if (place) return place;
    }
    return null;
  }

  private namesIn(folder: string): Promise<string[]> {
    const names = this.listings.get(folder) ?? readdir(folder).catch(() => []);
    this.listings.set(folder, names);
    return names;
  }
}
