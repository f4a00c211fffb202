import { test } from '@playwright/test';
import { createServer } from 'vite';
import { App } from './support/app';
import { toneFile } from './support/files';

// The worker and the processor are bundled in the build, but served module by module here.
test('the dev server’s page plays a file, without reloading itself', async ({ page, baseURL }) => {
  const port = Number(new URL(baseURL!).port) + 1;
  const server = await createServer({
    logLevel: 'error',
    server: { host: '127.0.0.1', port, strictPort: true },
  });
  await server.listen();
  try {
    let loads = 0;
    page.on('load', () => loads++);
    const app = new App(page);
    await app.install();
    await app.goto(`http://127.0.0.1:${port}/`);
    await app.open(toneFile());
    await app.midi([0x90, 72, 100]);
    await app.expectPitch(2000);
    test.expect(loads).toBe(1);
  } finally {
    await page.close();
    await server.close();
  }
});
