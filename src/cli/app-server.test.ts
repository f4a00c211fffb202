import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveFolder } from './app-server';

const top = mkdtempSync(join(tmpdir(), 'multum-'));
const server = createServer(serveFolder(join(top, 'app')));

beforeAll(async () => {
  mkdirSync(join(top, 'app/assets'), { recursive: true });
  writeFileSync(join(top, 'app/index.html'), 'page');
  writeFileSync(join(top, 'app/assets/a b.js'), 'script');
  writeFileSync(join(top, 'private.txt'), 'private');
  symlinkSync(join(top, 'private.txt'), join(top, 'app/link.txt'));
  symlinkSync(top, join(top, 'app/up'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => {
  server.close();
  rmSync(top, { recursive: true });
});

// `fetch` would tidy the path before sending it.
async function ask(path, method = 'GET') {
  const sent = request({ host: '127.0.0.1', port: server.address().port, path, method, agent: false }).end();
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, type: response.headers['content-type'], body: await text(response) };
}

test('gives out the files of its folder, with their types', async () => {
  expect(await ask('/?tab=lab')).toEqual({ status: 200, type: 'text/html; charset=utf-8', body: 'page' });
  expect(await ask('/assets/a%20b.js')).toMatchObject({
    type: 'text/javascript; charset=utf-8',
    body: 'script',
  });
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '' });
});

test.each([
  '/../private.txt',
  '/%2e%2e/private.txt',
  '/assets/..%2f..%2fprivate.txt',
  '/..\\private.txt',
  '/link.txt',
  '/up/private.txt',
  `/${top}/private.txt`,
  '/assets',
  '/index.html%00',
])('has nothing else (%#)', async (path) =>
  expect(await ask(path)).toMatchObject({ status: 404, body: 'Not found' }),
);

test('tells the browser to run only the app’s own scripts', async () => {
  const { headers } = await fetch(`http://127.0.0.1:${server.address().port}/`, { method: 'HEAD' });
  expect(headers.get('content-security-policy')).toContain("script-src 'self' 'wasm-unsafe-eval';");
});

test('refuses a broken address and a write, and carries on', async () => {
  expect((await ask('/%E0%A4%A')).status).toBe(400);
  expect((await ask('/index.html', 'PUT')).status).toBe(405);
  expect((await ask('/')).status).toBe(200);
});
