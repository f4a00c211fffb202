import type { InputFile, Opened } from '../../formats/input';
import { openFiles, type OpenOptions } from '../../formats/open';
import { isNamedAsAudio, isNamedAsTuning } from '../../instrument/file-names';
import type { JobContext } from '../job-context';

type Input = { files: InputFile[] } & Omit<OpenOptions, 'siblings'>;

export async function run({ files, ...options }: Input, context: JobContext): Promise<Opened> {
  const linked = files.filter(({ link, path }) => link && !isNamedAsAudio(path) && !isNamedAsTuning(path));
  const link = (linked.find(({ path }) => path === options.choice) ?? linked.at(0))?.link;
  const siblings = link && (await import('../../formats/remote/siblings')).filesBeside(link, files);
  return openFiles(files, context, { ...options, siblings });
}
