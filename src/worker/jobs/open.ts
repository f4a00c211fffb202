import { withFilesInMemory } from '../../formats/bytes';
import { detachFromDisk } from '../../formats/detach';
import type { InputFile, Opened } from '../../formats/input';
import { openFiles, type OpenOptions } from '../../formats/open';
import type { JobContext } from '../job-context';

type Input = { files: InputFile[] } & Omit<OpenOptions, 'siblings'>;

export function run({ files, ...options }: Input, context: JobContext): Promise<Opened> {
  return withFilesInMemory(files, async () => {
    const opened = await openFiles(files, context, options);
    if (opened.kind !== 'patch') return opened;
    return { ...opened, patch: await detachFromDisk(opened.patch, files, context) };
  });
}
