// Tells the programs of a library from the SFZ files that are only parts of them.
import { FileError } from '../../instrument/file-error';
import type { FileSet, InputFile, ReadContext } from '../input';
import { stem } from '../paths';
import { mapSideBySide } from '../progress';
import { outlineOf, readText, type Outline } from './outline';
import { parseSfz, type SfzDocument } from './parse';
import { findSampleFiles, sampleNameOf } from './sample-files';

interface Walk {
  /** `null` if the file would not open. */
  document: SfzDocument | null;
  /** By path: the top file, and all that it includes. */
  reached: Map<string, Outline>;
}

/** A file that cannot be read is reported if it is opened. */
const unlessFaulty = <Result>(work: Promise<Result>): Promise<Result | null> =>
  work.catch((error: unknown) => (error instanceof FileError ? null : Promise.reject(error)));

/** Follows includes with the real parser, but over outlines in the place of the files. */
class Walker {
  private readonly outlines = new Map<string, Promise<Outline>>();

  constructor(
    private readonly siblings: FileSet,
    private readonly context: ReadContext,
  ) {}

  async includedBy(top: InputFile): Promise<string[]> {
    const text = (await unlessFaulty(readText(top))) ?? '';
    if (!/#include/i.test(text)) return [];
    this.outlines.set(top.path, Promise.resolve(outlineOf(text)));
    const plain = await this.walk(top, 'includes');
    const needsDefines = [...(plain.document?.missingIncludes ?? [])].some((path) => path.includes('$'));
    const { reached } = needsDefines ? await this.walk(top, 'gist') : plain;
    return [...reached.keys()].filter((path) => path !== top.path);
  }

  /** Any list of regions can be played, so a program must also have settings of its own, or a variant named after it. */
  async isProgram(file: InputFile, hasNamesake: boolean): Promise<boolean> {
    const outlines = [...(await this.walk(file, 'includes')).reached.values()];
    if (!hasNamesake && !outlines.some(({ hasProgramHeader }) => hasProgramHeader)) return false;
    const { document, reached } = await this.walk(file, 'gist');
    const defined = [...reached.values()].flatMap(({ definedNames }) => definedNames);
    const used = new Set([...reached.values()].flatMap(({ usedNames }) => usedNames));
    const needsIncluder = [...used].some((name) => !defined.some((known) => name.startsWith(known)));
    const sample = document?.regions.map(sampleNameOf).find(Boolean);
    if (needsIncluder || !sample) return false;
    return (await findSampleFiles(new Set([sample]), file, this.siblings, { step: async () => {} })).size > 0;
  }

  private async walk(top: InputFile, form: 'includes' | 'gist'): Promise<Walk> {
    const reached = new Map<string, Outline>();
    const standIn = async (file: InputFile): Promise<InputFile> => {
      const outline = await this.outlineOf(file);
      reached.set(file.path, outline);
      return { path: file.path, blob: outline[form] };
    };
    const find: FileSet['find'] = (path) => this.siblings.find(path).then((file) => file && standIn(file));
    return { document: await unlessFaulty(parseSfz(await standIn(top), { find }, this.context)), reached };
  }

  private outlineOf(file: InputFile): Promise<Outline> {
    const outline =
      this.outlines.get(file.path) ?? unlessFaulty(readText(file)).then((text) => outlineOf(text ?? ''));
    this.outlines.set(file.path, outline);
    return outline;
  }
}

/** As "Piano soft.sfz" is to "Piano.sfz" beside it. */
function isNamedAfter(variant: string, path: string): boolean {
  const start = path.slice(0, path.lastIndexOf('/') + 1) + stem(path);
  return variant.startsWith(start) && /^[^\p{Ll}/][^/]*$/u.test(variant.slice(start.length));
}

/** The paths of those among `files` that others include, and that are no programs of their own. */
export async function findParts(
  files: InputFile[],
  siblings: FileSet,
  context: ReadContext,
): Promise<Set<string>> {
  const walker = new Walker(siblings, context);
  const [included, withNamesakes] = [new Set<string>(), new Set<string>()];
  await mapSideBySide(files, 'Reading', context, async (file) => {
    for (const path of await walker.includedBy(file)) {
      included.add(path);
      if (isNamedAfter(file.path, path)) withNamesakes.add(path);
    }
  });
  const doubtful = files.filter(({ path }) => included.has(path));
  const arePrograms = await mapSideBySide(doubtful, 'Reading', context, (file) =>
    walker.isProgram(file, withNamesakes.has(file.path)),
  );
  return new Set(doubtful.filter((_, index) => !arePrograms[index]).map(({ path }) => path));
}
