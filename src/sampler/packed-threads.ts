// The library's build puts this module in the place of threads.ts. It starts the worker and the
// processor from text, through blob addresses, so that a user of the library has no file to copy.
import { processor, workerChunks, workerEntry } from 'virtual:packed-code';
import type { ChunkReply, ChunkRequest } from '../worker/packed-imports';
import type { Threads } from './host-types';

/** Every sampler of the page shares these, so they are never revoked. */
const chunkUrls = new Map<string, string>();
let workerUrl: string | undefined;
let processorUrl: string | undefined;

const blobUrl = (code: string): string => URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));

async function fetchChunk(name: string): Promise<void> {
  const chunk = workerChunks[name];
  const imports = Promise.all(chunk.imports.map(fetchChunk));
  const [code] = await Promise.all([typeof chunk.code === 'string' ? null : chunk.code(), imports]);
  if (code) chunk.code = code.default;
}

/** The chunk's text must be at hand, and that of its imports. The entry's always is. */
function chunkUrl(name: string): string {
  const { code, imports } = workerChunks[name];
  const link = (text: string, other: string): string =>
    text.replaceAll(`"./${other}"`, `"${chunkUrl(other)}"`);
  const url = chunkUrls.get(name) ?? blobUrl(imports.reduce(link, code as string));
  chunkUrls.set(name, url);
  return url;
}

async function answer({ data: { name, reply } }: MessageEvent<ChunkRequest>): Promise<void> {
  const outcome: ChunkReply = await fetchChunk(name).then(
    () => ({ url: chunkUrl(name) }),
    (error: Error) => ({ failure: `A part of Multum could not be fetched: ${error.message}` }),
  );
  reply.postMessage(outcome);
}

const packedThreads: Threads = {
  createWorker() {
    // Chunks import from the first one, and WebKit would evaluate it a second time if it were the entry itself.
    workerUrl ??= blobUrl(`import "${chunkUrl(workerEntry)}";`);
    const worker = new Worker(workerUrl, { type: 'module' });
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = answer;
    worker.postMessage(null, [port2]);
    return worker;
  },
  processorUrl: () => (processorUrl ??= blobUrl(processor)),
};

export { packedThreads as fileThreads };
