// In the library, the build turns each of the worker's `import('./chunk.js')` into `importChunk('chunk.js')`.
// The page is asked for the chunk, since only there can a bundler have followed where it went.

export interface ChunkRequest {
  name: string;
  reply: MessagePort;
}
export type ChunkReply = { url: string } | { failure: string };

/** The worker's first message brings this port, and is for no other listener. */
const page = new Promise<MessagePort>((resolve) => {
  const takePort = (event: MessageEvent): void => {
    event.stopImmediatePropagation();
    resolve(event.ports[0]);
  };
  self.addEventListener('message', takePort, { once: true });
});

async function importChunk(name: string): Promise<unknown> {
  const { port1, port2: reply } = new MessageChannel();
  (await page).postMessage({ name, reply } satisfies ChunkRequest, [reply]);
  const answer = await new Promise<ChunkReply>((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  port1.close();
  if ('failure' in answer) throw new Error(answer.failure);
  return import(/* @vite-ignore */ answer.url);
}

Object.assign(globalThis, { importChunk });
