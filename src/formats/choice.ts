import type { Gathered } from './gather';
import { foldPath, normalisePath } from './paths';

type Candidate = Pick<Gathered, 'path' | 'pathInZip'>;

/** The ways to name a file, the surest first: as it was offered, as its zip or folder has it, or by the end of either. */
const NAMINGS: ((file: Required<Candidate>, choice: string) => boolean)[] = [
  ({ path }, choice) => path === choice,
  ({ pathInZip }, choice) => pathInZip === choice,
  ({ path }, choice) => path.slice(path.indexOf('/') + 1) === choice,
  ({ path }, choice) => path.endsWith(`/${choice}`),
  ({ path }, choice) => choice.endsWith(`/${path}`),
];

/** The one file that a choice names, with either slash, and if need be in another letter case. */
export function findChosen<File extends Candidate>(files: File[], choice: string): File | undefined {
  const offered = files.find(({ path }) => path === choice);
  if (offered) return offered;
  for (const spell of [normalisePath, foldPath]) {
    const spelt = files.map(({ path, pathInZip = path }) => ({
      path: spell(path),
      pathInZip: spell(pathInZip),
    }));
    const wanted = spell(choice);
    for (const names of NAMINGS) {
      const named = files.filter((_, index) => names(spelt[index], wanted));
      if (named.length > 0) return named.length === 1 ? named[0] : undefined;
    }
  }
  return undefined;
}
