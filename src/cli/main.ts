import { version } from '../../package.json';
import { UsageError } from './arguments';
import { HELP } from './help';
import { printError } from './terminal';

/** Each command is loaded when it is called, so that none waits for another's code. */
const COMMANDS: Record<string, () => Promise<{ run(args: string[]): Promise<void> }>> = {
  serve: () => import('./commands/serve'),
  render: () => import('./commands/render'),
  convert: () => import('./commands/convert'),
  export: () => import('./commands/export'),
  inspect: () => import('./commands/inspect'),
};

async function dispatch(args: string[]): Promise<void> {
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (args[0] === 'help' || options.includes('--help') || options.includes('-h')) return console.log(HELP);
  if (options.includes('--version') || options.includes('-v')) return console.log(version);

  const [name, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`there is no command "${name}"`);
  await (await COMMANDS[name]()).run(rest);
}

/** Runs the command line and returns its exit code: 1 if the work failed, 2 if the call was wrong. */
export async function main(args: string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    printError(error instanceof UsageError ? `${message} (see multum --help)` : message);
    return error instanceof UsageError ? 2 : 1;
  }
}
