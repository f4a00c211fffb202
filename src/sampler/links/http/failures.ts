// Why a file did not come, in words that say what to do about it.
import type { RequestScope } from '../../../instrument/file-data';
import { isHttp, privacyOf, STALL_MS } from '../basics';

/** Its message is the cause alone. */
export class LinkError extends Error {
  /** `isAbsent`: the server is well, and may have the file under another address. */
  constructor(
    cause: string,
    readonly isAbsent = false,
  ) {
    super(cause);
  }
}

/** A fault that may pass. */
export class PassingError extends LinkError {
  constructor(
    cause: string,
    readonly waitMs = 0,
  ) {
    super(cause);
  }
}

export const changedError = (): Error =>
  new LinkError('it has changed on the server since it was opened; open it again');

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const PREAMBLE = /<\?xml[^>]*>|<!--[^]*?-->/g;
const WEB_PAGE = /^\s*<(!doctype\s+html|html|head|body|meta|title|script|h1|div|p)[\s>]/i;

/** Goes by the content, since servers give any type to a file that they do not know. */
export async function refuseStandIn(start: Blob): Promise<void> {
  const text = await start.slice(0, 1024).text();
  if (WEB_PAGE.test(text.replace(PREAMBLE, '')))
    throw new LinkError('the server sent an HTML page in place of the file', true);
  if (text.startsWith('version https://git-lfs'))
    throw new LinkError('the server sent a Git LFS pointer in place of the file');
}

const isLoopback = (hostname: string): boolean => /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/.test(hostname);

/** Gives the type of the answer to a request that needs no leave from the server, if there is one. */
async function probe(
  url: string,
  scope: RequestScope,
  signal: AbortSignal,
): Promise<ResponseType | undefined> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const timer = setTimeout(stop, STALL_MS);
  signal.addEventListener('abort', stop);
  const init: RequestInit = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', cache: 'no-store' };
  const response = await fetch(url, { ...init, ...privacyOf(scope), signal: controller.signal }).catch(
    () => undefined,
  );
  clearTimeout(timer);
  signal.removeEventListener('abort', stop);
  return response?.type;
}

/**
 * A browser does not say why a request failed. But an answer that cannot be read still shows that there is a server.
 * One that has let other files be read may only have left the header off its 404.
 */
export async function whyNoAnswer(
  { url, scope, signal }: { url: string; scope: RequestScope; signal: AbortSignal },
  hasGivenOthers: boolean,
): Promise<string> {
  signal.throwIfAborted();
  if (!isHttp(url)) return 'the address leads to nothing';
  const { host, hostname, protocol } = new URL(url);
  if (globalThis.location?.protocol === 'https:' && protocol === 'http:' && !isLoopback(hostname))
    return 'a page on https may not read from http';
  const type = await probe(url, scope, signal);
  if (type === 'opaque')
    return `CORS: ${host} does not let other sites read it${hasGivenOthers ? ', or it is missing' : ''}`;
  if (type) return 'the connection was dropped';
  return globalThis.navigator?.onLine === false ? 'this device is offline' : `${host} cannot be reached`;
}
