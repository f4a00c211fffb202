import { inspectFiles } from '../../formats/inspect';
import { parseCommand } from '../arguments';
import { askForChoice } from '../choice';
import { Disk } from '../disk';
import { printJson, readingContext } from '../terminal';

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['FILE'], {
    choose: { type: 'string' },
    assume: { type: 'string' },
  });
  const input = await new Disk().open(files[0]);
  const found = await inspectFiles(input.files, readingContext, {
    siblings: input.siblings,
    choice: options.choose,
    assume: options.assume?.split(','),
  });
  if (found.kind === 'choice') throw askForChoice(files[0], input, found.paths, options.choose);
  printJson(found);
}
