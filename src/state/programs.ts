// The folder or zip that an instrument was last chosen from, whose other programs stay within reach.
import { openFiles, type Choice } from './open';
import { usePatch } from './patch';

/** `pathOfWork` has the program that each load brought, by work id. */
let folder: (Choice & { pathOfWork: Map<string, string> }) | null = null;

export const lastFolder = (): Choice | null => folder;

export const presentProgram = (): string | undefined => folder?.pathOfWork.get(usePatch.getState().workId);

export async function openProgram({ files, paths }: Choice, path: string): Promise<void> {
  if (!(await openFiles(files, path))) return;
  if (folder?.files !== files) folder = { files, paths, pathOfWork: new Map() };
  folder.pathOfWork.set(usePatch.getState().workId, path);
}

/** A program's folder and name, as lists show them. */
export function describeProgram(path: string): { group: string; name: string } {
  const cut = path.lastIndexOf('/');
  return { group: cut < 0 ? 'Instruments' : path.slice(0, cut), name: path.slice(cut + 1) };
}
