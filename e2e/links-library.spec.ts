// The built library, loading by address in a live context.
import { serveFolder } from '../src/cli/app-server';
import { expect } from './support/app';
import { toneFile } from './support/files';
import { test } from './support/servers';

const KEYS = Array.from({ length: 30 }, (_, index) => 48 + index);

test('a library by address sounds before a tenth has come, here with cookies and on another origin', async ({
  page,
  serve,
}) => {
  const { buffer } = await toneFile({ seconds: 5 });
  const files = {
    'lib/lib.sfz': KEYS.map((key) => `<region> key=${key} sample=..\\wav\\#${key}.wav`).join('\n'),
    ...Object.fromEntries(KEYS.map((key) => [`wav/#${key}.wav`, buffer])),
  };
  const serveLibrary = serveFolder('dist/lib', '');
  const own = await serve(files, {
    intercept({ path, headers }, response) {
      if (path === '')
        return response.writeHead(200, { 'Content-Type': 'text/html', 'Set-Cookie': 'a=1' }).end();
      if (path.endsWith('.js')) return (serveLibrary(response.req, response), true);
      return headers.cookie !== 'a=1' && response.writeHead(401).end();
    },
  });
  // It exposes no header, so the sizes have to be asked for.
  const other = await serve(files);
  await page.goto(own.url('').href);

  for (const server of [own, other]) {
    const { warnings, fractions } = await page.evaluate(async (address) => {
      const { createSampler } = await import(`${location.origin}/index.js`);
      const context = new AudioContext();
      const [sampler, fractions] = [await createSampler(context), [] as number[]];
      const analyser = sampler.connect(new AnalyserNode(context));
      const { warnings } = await sampler.load(address, {
        onProgress: ({ fraction }) => fractions.push(fraction),
      });
      sampler.noteOn(50);
      for (const heard = new Float32Array(128); heard.every((value) => value === 0);) {
        await new Promise((resolve) => setTimeout(resolve, 5));
        analyser.getFloatTimeDomainData(heard);
      }
      sampler.dispose();
      await context.close();
      return { warnings, fractions };
    }, server.url('lib/lib.sfz').href);
    expect([warnings, fractions.at(-1)]).toEqual([[], 1]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(server.sentBytes / server.totalBytes).toBeLessThan(0.1);
    await expect.poll(server.inFlight).toBe(0);
  }
});
