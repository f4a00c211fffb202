// A file server on a loopback port, with the habits and faults of real ones. It counts what it sends.
import { createHash } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

export type Files = Record<string, Uint8Array | string>;

export interface Habits {
  ignoresRanges?: boolean;
  /** As it looks from another origin, to which it is not exposed. */
  hidesContentRange?: boolean;
  refusesHead?: boolean;
  omitsLength?: boolean;
  omitsVersion?: boolean;
  /** It has only the compressed form of each file, and counts ranges in that. */
  compresses?: boolean;
  mostRangeBytes?: number;
  allowsOtherOrigins?: boolean;
  /** The answer waits for this. */
  delay?(asked: Asked): Promise<unknown>;
  /** Between pieces of 16 kB. */
  pauseMs?: number;
  /** Returns true if it has dealt with the request itself. */
  intercept?(asked: Asked, response: ServerResponse): unknown;
  /** What happens halfway through the body. */
  fault?(asked: Asked): 'drop' | 'stall' | false;
}

export interface Asked extends Pick<IncomingMessage, 'method' | 'headers'> {
  path: string;
  query: string;
  /** How many requests for this path came before. */
  earlierCount: number;
}

const PIECE_BYTES = 1 << 14;

export async function startServer(files: Files, habits: Habits = {}) {
  const tags = new Map<unknown, string>();
  let inFlight = 0;

  async function respond(asked: Asked, response: ServerResponse) {
    if (habits.allowsOtherOrigins) response.setHeader('Access-Control-Allow-Origin', '*');
    await habits.delay?.(asked);
    if (habits.intercept?.(asked, response)) return;
    if (asked.method === 'HEAD' && habits.refusesHead) return response.writeHead(405).end();
    if (!Object.hasOwn(files, asked.path)) return response.writeHead(404).end('<html>Not found</html>');
    const content = files[asked.path];
    let body = typeof content === 'string' ? Buffer.from(content) : content;
    if (!tags.has(content)) tags.set(content, createHash('md5').update(body).digest('hex'));
    if (!habits.omitsVersion && !response.hasHeader('ETag'))
      response.setHeader('ETag', `"${tags.get(content)}"`);
    if (habits.compresses) response.setHeader('Content-Encoding', 'gzip');
    if (habits.compresses) body = gzipSync(body, { level: 0 });
    const range = habits.ignoresRanges ? null : /^bytes=(\d+)-(\d*)$/.exec(asked.headers.range ?? '');
    if (range) {
      const start = +range[1];
      const end = Math.min(
        body.length,
        +(range[2] || Infinity) + 1,
        start + (habits.mostRangeBytes ?? Infinity),
      );
      if (start >= body.length) return response.writeHead(416).end();
      if (!habits.hidesContentRange)
        response.setHeader('Content-Range', `bytes ${start}-${end - 1}/${body.length}`);
      body = body.subarray(start, end);
    }
    response.writeHead(range ? 206 : 200, habits.omitsLength ? {} : { 'Content-Length': body.length });
    if (asked.method === 'HEAD') return response.end();
    const fault = habits.fault?.(asked);
    if (fault) body = body.subarray(0, body.length >> 1);
    for (let at = 0; at < body.length && !response.destroyed; at += PIECE_BYTES) {
      const piece = body.subarray(at, at + PIECE_BYTES);
      if (at > 0 && habits.pauseMs) await sleep(habits.pauseMs);
      server.sentBytes += piece.length;
      await new Promise((resolve) => response.write(piece, resolve));
    }
    if (fault === 'drop') await sleep(5).then(() => response.destroy());
    else if (!fault) response.end();
  }

  const http = createServer((request, response) => {
    const [path, query = ''] = request.url!.slice(1).split('?');
    const asked = { method: request.method, headers: request.headers, path: decodeURIComponent(path), query };
    const earlierCount = server.requests.filter((other) => other.path === asked.path).length;
    server.requests.push({ ...asked, earlierCount });
    server.mostInFlight = Math.max(server.mostInFlight, ++inFlight);
    response.on('close', () => inFlight--);
    void respond({ ...asked, earlierCount }, response);
  });
  await new Promise<void>((resolve) => http.listen(0, '127.0.0.1', resolve));
  const host = `127.0.0.1:${(http.address() as AddressInfo).port}`;
  const server = {
    host,
    files,
    habits,
    requests: [] as Asked[],
    sentBytes: 0,
    mostInFlight: 0,
    inFlight: () => inFlight,
    totalBytes: Object.values(files).reduce((sum, { length }) => sum + length, 0),
    url: (path: string) => new URL(`http://${host}/${path}`),
    close() {
      http.close();
      http.closeAllConnections();
    },
  };
  return server;
}

export type Server = Awaited<ReturnType<typeof startServer>>;
