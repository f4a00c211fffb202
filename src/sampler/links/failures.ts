// Why a file did not come, in words that say what to do about it.
import type { RequestScope } from '../../instrument/file-data';
import { isHttp, privacyOf, STALL_MS } from './basics';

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

const WEB_PAGE =
  /^\s*(<\?xml[^>]*>\s*|<!--[^]*?-->\s*)*<(!doctype\s+html|html|head|body|meta|title|script|h1|div|p)[\s>]/i;

/** Goes by the content, since servers give any type to a file that they do not know. */
export async function refuseStandIn(start: Blob): Promise<void> {
  const text = await start.slice(0, 1024).text();
  if (WEB_PAGE.test(text)) throw new LinkError('the server sent an HTML page in place of the file', true);
  if (text.startsWith('version https://git-lfs'))
    throw new LinkError('the server sent a Git LFS pointer in place of the file');
}

const isLoopback = (hostname: string): boolean => /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/.test(hostname);

/** A browser does not say why a request failed. But one whose answer cannot be read still shows that there is a server. */
export async function whyNoAnswer(url: string, scope: RequestScope, signal: AbortSignal): Promise<string> {
  if (!isHttp(url)) return 'the address leads to nothing';
  const { origin, host, hostname, protocol } = new URL(url);
  const page = globalThis.location as Location | undefined;
  if (page && origin !== page.origin) {
    if (page.protocol === 'https:' && protocol === 'http:' && !isLoopback(hostname))
      return 'a page on https may not read from http';
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, STALL_MS);
    signal.addEventListener('abort', stop);
    const probe: RequestInit = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', cache: 'no-store' };
    const isThere = await fetch(url, { ...probe, ...privacyOf(scope), signal: controller.signal }).then(
      () => true,
      () => false,
    );
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
    if (isThere) return `CORS: ${host} does not let other sites read it`;
  }
  return globalThis.navigator?.onLine === false ? 'this device is offline' : `${host} cannot be reached`;
}
