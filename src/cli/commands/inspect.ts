import { inspectFile } from '../../formats/inspect';
import { parseCommand } from '../arguments';
import { Disk } from '../disk';
import { printJson, readingContext } from '../terminal';

export async function run(args: string[]): Promise<void> {
  const [path] = parseCommand(args, ['FILE'], {}).files;
  const { file, siblings } = await new Disk().openFile(path);
  printJson(await inspectFile(file, readingContext, { siblings }));
}
