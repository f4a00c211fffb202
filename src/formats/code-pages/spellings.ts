// A zip's code page is only guessed, and so is that of an SFZ file. So they find each other by any reading.
import type { FileSet, InputFile } from '../input';
import { baseName, foldPath, normalisePath } from '../paths';

interface Place {
  file?: InputFile;
  /** By their folded names as they were read, and by what else these may be. */
  children: Map<string, Place>;
  respelt: Map<string, Place>;
}

const newPlace = (): Place => ({ children: new Map(), respelt: new Map() });

function add(top: Place, file: InputFile): void {
  const [names, ...others] = [file.path, ...(file.otherPaths?.() ?? [])].map((path) =>
    foldPath(path).split('/'),
  );
  // In a wrong reading, the second byte of a character may be a backslash.
  const readings = others.filter(({ length }) => length === names.length);
  let parent = top;
  for (const [depth, name] of names.entries()) {
    const place = parent.children.get(name) ?? newPlace();
    parent.children.set(name, place);
    for (const reading of readings)
      if (!parent.respelt.has(reading[depth])) parent.respelt.set(reading[depth], place);
    parent = place;
  }
  parent.file = file;
}

/** Each folder may be spelt in its own way, as a path is put together from several files. */
export function inAnySpelling(files: InputFile[]): FileSet {
  const top = newPlace();
  for (const file of files) if (file.otherPaths) add(top, file);
  return {
    async find(path) {
      let place: Place | undefined = top;
      for (const name of foldPath(path).split('/'))
        place = place?.children.get(name) ?? place?.respelt.get(name);
      const file = place?.file;
      // That a reading is asked for shows it to be the right one.
      return file && { ...file, path: file.path.replace(/[^/]*$/, () => baseName(normalisePath(path))) };
    },
  };
}
