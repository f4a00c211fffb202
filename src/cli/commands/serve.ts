import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { serveFolder } from '../app-server';
import { numberOption, parseCommand } from '../arguments';
import { printWarning } from '../terminal';

const HOST = '127.0.0.1';
/** A browser keeps instruments and takes by address, so the port should be the same every time. */
const USUAL_PORT = 4680;
const ANY_FREE_PORT = 0;

const BROWSER_OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** Resolves to false if the port is taken. */
async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, HOST), 'listening');
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false;
    throw error;
  }
}

function openInBrowser(url: string): void {
  spawn(BROWSER_OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => printWarning('no browser could be started; open the address yourself'))
    .unref();
}

export async function run(args: string[]): Promise<void> {
  const { options } = parseCommand(args, [], { port: { type: 'string' }, 'no-open': { type: 'boolean' } });
  const port = options.port
    ? numberOption('--port', options.port, { min: 0, max: 65535, isWhole: true })
    : USUAL_PORT;
  // Once built, this module lies in dist/cli.
  const appFolder = join(import.meta.dirname, '../app');
  if (!existsSync(join(appFolder, 'index.html'))) throw new Error('the app is not built: run npm run build');

  const server = createServer(serveFolder(appFolder));
  if (!(await listen(server, port))) {
    if (options.port) throw new Error(`port ${port} is in use; choose another with --port`);
    printWarning(`port ${port} is in use, and what the browser saved there will not show on another`);
    await listen(server, ANY_FREE_PORT);
  }
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  console.log(`Multum is at ${url} (Ctrl-C stops it)`);
  if (!options['no-open']) openInBrowser(url);
}
