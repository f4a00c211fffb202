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
  let [next, done] = [0, 0];
  async function workOn(index: number): Promise<void> {
    let ownDone = 0;
    const step: ReadContext['step'] = ({ label, fraction }) => {
      done += Math.max(0, fraction - ownDone);
      ownDone = Math.max(ownDone, fraction);
      return context.step({ label, fraction: Math.min(1, done / files.length) });
    };
    await step({ label: `${verb} ${baseName(files[index].path)}`, fraction: 0 });
    results[index] = await work(files[index], { step, decodeNatively: context.decodeNatively });
    done += 1 - ownDone;
    ownDone = 1;
  }
  async function takeTurns(): Promise<void> {
    try {
      while (next < files.length) await workOn(next++);
    } finally {
      next = files.length;
    }
  }
  await Promise.all(Array.from({ length: Math.min(SIDE_BY_SIDE, files.length) }, takeTurns));
  return results;
}
