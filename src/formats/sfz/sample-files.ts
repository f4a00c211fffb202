import type { FileSet, InputFile, ReadContext } from '../input';
import { normalisePath } from '../paths';
import { mapSideBySide } from '../progress';
import { generatedFile } from './generators';
import type { Region } from './parse';
import { guessedPaths, pathFrom } from './paths';

/** A region's sample as the library names it: a path from the top file, or a generator. */
export function sampleNameOf({ opcodes, defaultPath }: Region): string | undefined {
  const written = opcodes.text('sample');
  if (!written) return undefined;
  return written.startsWith('*')
    ? written.toLowerCase().split(/\s/, 1)[0]
    : normalisePath(defaultPath + written);
}

/** The file for each name that has one. */
export async function findSampleFiles(
  names: Set<string>,
  top: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<Map<string, InputFile>> {
  const wanted = [...names].map((path) => ({ path }));
  const found = await mapSideBySide(wanted, 'Looking for', context, async ({ path: name }, { step }) => {
    const blob = generatedFile(name);
    const exact = blob ? { path: name, blob } : await siblings.find(pathFrom(top, name), step);
    return { name, exact, file: exact ?? (await firstFound(siblings, guessedPaths(top, name), step)) };
  });
  const files = new Map<string, InputFile>();
  const guessed = new Map<string, InputFile>();
  const namesByPath = new Map<string, Set<string>>();
  for (const { name, exact, file } of found) {
    if (!file) continue;
    (exact ? files : guessed).set(name, file);
    namesByPath.set(file.path, (namesByPath.get(file.path) ?? new Set<string>()).add(name.toLowerCase()));
  }
  // "soft/C4.wav" and "loud/C4.wav" must not both be taken for one "C4.wav".
  for (const [name, file] of guessed) if (namesByPath.get(file.path)?.size === 1) files.set(name, file);
  return files;
}

async function firstFound(
  siblings: FileSet,
  paths: string[],
  step: ReadContext['step'],
): Promise<InputFile | undefined> {
  for (const path of paths) {
    const file = await siblings.find(path, step);
    if (file) return file;
  }
  return undefined;
}
