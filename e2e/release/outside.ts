// What a stranger has: an empty folder outside the checkout, npm, and a static file server.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const CHECKOUT = join(import.meta.dirname, '../..');

/** The one that docs/library.md gives. */
export const LIBRARY_POLICY = "default-src 'self'; script-src 'self' blob: 'wasm-unsafe-eval'";

/** Without what `npm run` added, which would tie a child npm to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache))|INIT_CWD|FORCE_COLOR)/.test(name),
  ),
);

export async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

export const emptyFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'multum-release-')));

export async function install(folder: string, what: string) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', what);
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
