import { readdir, readFile } from 'node:fs/promises';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';

/** All that the app needs: its own files, leave to compile WebAssembly, and to read the links that its user opens. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "connect-src 'self' https: http:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

/** Each name is looked up in its folder's listing, so neither `..` nor a link can lead outside. */
async function fileIn(folder: string, [name, ...rest]: string[]): Promise<string | null> {
  const entry = (await readdir(folder, { withFileTypes: true })).find((other) => other.name === name);
  if (rest.length === 0) return entry?.isFile() ? join(folder, name) : null;
  return entry?.isDirectory() ? fileIn(join(folder, name), rest) : null;
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  }
  const path = decodeURIComponent((request.url ?? '/').split('?')[0]);
  const file = await fileIn(folder, path === '/' ? ['index.html'] : path.slice(1).split('/'));
  if (file === null) return void response.writeHead(404).end('Not found');
  const body = await readFile(file);
  response.writeHead(200, {
    'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': body.length,
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-cache',
  });
  response.end(body);
}

/** Gives out the files of one folder, and nothing else. */
export function serveFolder(folder: string, policy = CONTENT_SECURITY_POLICY): RequestListener {
  return (request, response) => {
    response.setHeader('Content-Security-Policy', policy);
    respond(folder, request, response).catch((error: unknown) => {
      response.writeHead(error instanceof URIError ? 400 : 500).end();
    });
  };
}
