import { constants, openAsBlob, type BigIntStats } from 'node:fs';
import { access, readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, parse, relative, resolve, sep } from 'node:path';
import type { FileSet, InputFile } from '../formats/input';
import { FileError } from '../instrument/file-error';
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
const statOrNull = (path: string): Promise<BigIntStats | null> =>
  stat(path, { bigint: true }).catch(() => null);

/** Opens a command's inputs, and remembers them so that none is overwritten. */
export class Disk {
  private readonly opened = new Set<string>();
  private readonly listings = new Map<string, Promise<string[]>>();

  async open(path: string): Promise<DiskInput> {
    try {
      const absolute = resolve(path);
      const stats = await stat(path, { bigint: true });
      if (stats.isDirectory()) {
        return {
          files: await this.filesUnder(absolute, basename(absolute)),
          siblings: this.filesBy(absolute),
        };
      }
      const { root } = parse(absolute);
      const file = { path: withSlashes(relative(root, absolute)), blob: await this.blobOf(path, stats) };
      return { files: [file], siblings: this.filesBy(root) };
    } catch (error) {
      throw asFileError(path, error);
    }
  }

  async openFile(path: string): Promise<{ file: InputFile; siblings: FileSet }> {
    if ((await statOrNull(path))?.isDirectory()) throw new FileError(path, 'is a folder');
    const { files, siblings } = await this.open(path);
    return { file: files[0], siblings };
  }

  /** Whether the path leads to a file that was opened, under any name and through any link. */
  async hasOpened(path: string): Promise<boolean> {
    const stats = await statOrNull(path);
    return stats !== null && this.opened.has(identity(stats));
  }

  private async blobOf(path: string, stats: BigIntStats): Promise<Blob> {
    if (stats.isFIFO()) return new Blob([await readFile(path)]);
    if (!stats.isFile()) throw new FileError(path, 'is not an ordinary file');
    await access(path, constants.R_OK);
    this.opened.add(identity(stats));
    return openAsBlob(path);
  }

  /** Leaves out hidden files, and links to folders, which could run in a circle. */
  private async filesUnder(folder: string, prefix: string): Promise<InputFile[]> {
    const files: InputFile[] = [];
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const [place, path] = [join(folder, entry.name), `${prefix}/${entry.name}`];
      const stats = await statOrNull(place);
      if (entry.isDirectory()) files.push(...(await this.filesUnder(place, path)));
      else if (stats?.isFile()) files.push({ path, blob: await this.blobOf(place, stats) });
    }
    return files;
  }

  private filesBy(top: string): FileSet {
    return {
      find: async (path) => {
        const place = await this.locate(top, path.split('/'));
        const stats = place === null ? null : await statOrNull(place);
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
    const found = (await statOrNull(exact)) && (await this.locate(exact, rest));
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
