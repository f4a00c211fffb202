import type { InputFile, Opened } from '../../formats/input';
import { openFiles, type OpenOptions } from '../../formats/open';
import type { JobContext } from '../job-context';

type Input = { files: InputFile[] } & Omit<OpenOptions, 'siblings'>;

export const run = ({ files, ...options }: Input, context: JobContext): Promise<Opened> =>
  openFiles(files, context, options);
