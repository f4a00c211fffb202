// The library's build puts this module in the place of threads.ts. It starts the worker and the
// processor from text, through blob addresses, so that a user of the library has no file to copy.
import { processor, worker as workerText } from 'virtual:packed-code';
import type { ChunkReply, ChunkRequest } from '../worker/packed-imports';
import type { Threads } from './host-types';

/** By their text. Every sampler of the page shares these, so they are never revoked. */
const urls = new Map<string, string>();

function blobUrl(code: string): string {
  const url = urls.get(code) ?? URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  urls.set(code, url);
  return url;
}

async function chunkUrl(name: string): Promise<string> {
  const { chunks } = await import('virtual:packed-code/chunks');
  if (!chunks[name]) return blobUrl(workerText);
  const { code, imports } = chunks[name];
  const [text, ...links] = await Promise.all([
    typeof code === 'string' ? code : code().then((module) => module.default),
    ...imports.map(chunkUrl),
  ]);
  return blobUrl(
    imports.reduce((linked, other, at) => linked.replaceAll(`"./${other}"`, `"${links[at]}"`), text),
  );
}

async function answer({ data: { name, reply } }: MessageEvent<ChunkRequest>): Promise<void> {
  const outcome: ChunkReply = await chunkUrl(name).then(
    (url) => ({ url }),
    (error: Error) => ({ failure: `A part of Multum could not be fetched: ${error.message}` }),
  );
  reply.postMessage(outcome);
}

const packedThreads: Threads = {
  createWorker() {
    // Chunks import from the first one, and WebKit would evaluate it a second time if it were the entry itself.
    const worker = new Worker(blobUrl(`import "${blobUrl(workerText)}";`), { type: 'module' });
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = answer;
    worker.postMessage(null, [port2]);
    return worker;
  },
  processorUrl: () => blobUrl(processor),
};

export { packedThreads as fileThreads };
