import type { InputFile, ReadContext } from './input';
import { baseName } from './paths';

/** Reading a header is mostly waiting, so this many are under way at once. */
const SIDE_BY_SIDE = 64;

/** A context for one part of a job, whose own progress fills the bar between two fractions. */
export function partOf(context: ReadContext, from: number, to: number): ReadContext {
  return {
    step: ({ label, fraction }) => context.step({ label, fraction: from + fraction * (to - from) }),
    decodeNatively: context.decodeNatively,
  };
}

/** Works on several files at a time, and gives the results in their order. `verb` begins the label. */
export async function mapSideBySide<File extends Pick<InputFile, 'path'>, Result>(
  files: File[],
  verb: string,
  context: ReadContext,
  work: (file: File, context: ReadContext) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let [next, doneCount, shown] = [0, 0, 0];
  const own: ReadContext = {
    step({ label, fraction }) {
      shown = Math.max(shown, (doneCount + fraction) / files.length);
      return context.step({ label, fraction: shown });
    },
    decodeNatively: context.decodeNatively,
  };
  async function takeTurns(): Promise<void> {
    try {
      for (let index = next++; index < files.length; index = next++, doneCount++) {
        await own.step({ label: `${verb} ${baseName(files[index].path)}`, fraction: 0 });
        results[index] = await work(files[index], own);
      }
    } finally {
      next = files.length;
    }
  }
  await Promise.all(Array.from({ length: Math.min(SIDE_BY_SIDE, files.length) }, takeTurns));
  return results;
}
