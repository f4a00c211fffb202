import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scripts } from '../package.json';

/** Runs the server of `npm start` on a free port, with a folder of its own as the page and as the only programs. */
function start(browserScript?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'multum-start-'));
  const browser = join(folder, 'browser');
  if (browserScript)
    writeFileSync(browser, `#!/bin/sh\n${browserScript} > ${folder}/opened`, { mode: 0o755 });
  const flags = scripts.start.split('&& vite ')[1].split(' ');
  const server = spawn(
    process.execPath,
    ['node_modules/vite/bin/vite.js', folder, '--config', 'vite.config.ts', ...flags, '--port', '0'],
    {
      env: { PATH: folder, BROWSER: browser, NO_COLOR: '1' },
    },
  );
  const run = { said: '', folder };
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (run.said += text));
  const closed = once(server, 'close');
  onTestFinished(async () => {
    server.kill();
    await closed;
    rmSync(folder, { recursive: true });
  });
  return run;
}

test('without a browser, npm start prints the address and no stack trace', async () => {
  const run = start();
  await expect.poll(() => run.said, { timeout: 30_000 }).toMatch(/No browser could be started/);
  await expect.poll(() => run.said).toMatch(/http:\/\/localhost:\d+/);
  expect(run.said).not.toMatch(/Error|warning|^\s+at /im);
});

test('with a browser, npm start opens the address', async () => {
  const { folder } = start('echo "$1"');
  const opened = () => readFileSync(join(folder, 'opened'), 'utf8');
  await expect.poll(opened, { timeout: 30_000 }).toMatch(/^http:\/\/localhost:\d+/);
});
