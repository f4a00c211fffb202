// The library is plain ES modules with nothing to copy: the worker and the processor are bundled
// first, and go into it as text. src/sampler/packed-threads.ts starts them from there.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { licences } from '../licences';
import { bundle, copyingForLater, puttingFirst } from './bundle';
import { declarationsOf, programOf } from './declarations';
import { minifyFully, minifyQuickly } from './minify';
import { askingThePage, packedChunks } from './packed-chunks';
import { shortNames } from './short-names';
import { TEXTS_MODULE, withTexts } from './texts';

const [PROCESSOR, WORKER, PAGE] = [
  'worklet/core-processor.ts',
  'src/worker/packed-worker.ts',
  'src/sampler/index.ts',
];
const OUT_DIR = 'dist/lib';

export async function buildLib(): Promise<void> {
  const { collect, text } = licences();
  const program = programOf([PROCESSOR, WORKER, PAGE]);
  const files = declarationsOf(program, PAGE);
  const plugins = [collect(), shortNames(program, [...files.values()].join())];

  const noChunks = packedChunks(TEXTS_MODULE, [], String);
  const drafts = await Promise.all(
    [PROCESSOR, WORKER, PAGE].map(async (entry) => (await bundle(entry, [noChunks]))[0]),
  );
  const isShared = (id: string): boolean =>
    drafts.filter(({ moduleIds }) => moduleIds.includes(id)).length > 1;
  const pluginsFor = drafts.map((draft) => [...plugins, puttingFirst(draft, isShared)]);

  const [processor] = await bundle(PROCESSOR, pluginsFor[0]);
  const [worker, ...workerChunks] = await bundle(WORKER, [...pluginsFor[1], copyingForLater(drafts[1])]);
  const packed = packedChunks(TEXTS_MODULE, workerChunks, (chunk) => minifyQuickly(askingThePage(chunk)));
  const [page, ...pageChunks] = await bundle(PAGE, [packed, ...pluginsFor[2]], 'on-demand/');
  const texts = [await minifyFully(askingThePage(worker)), await minifyFully(processor.code)];
  files.set(page.fileName, withTexts(await minifyFully(page.code), texts));
  for (const { fileName, code } of pageChunks) files.set(fileName, minifyQuickly(code));
  files.set('licenses.txt', text());

  rmSync(OUT_DIR, { recursive: true, force: true });
  for (const [path, content] of files) {
    mkdirSync(dirname(join(OUT_DIR, path)), { recursive: true });
    writeFileSync(join(OUT_DIR, path), content);
  }
}
