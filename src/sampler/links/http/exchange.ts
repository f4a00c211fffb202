// One request, in its turn, and again if it is dropped, stalls or meets a busy server.
import type { RequestScope } from '../../../instrument/file-data';
import { describeStatus, isRefusal, privacyOf, STALL_MS } from '../basics';
import { LinkError, PassingError, whyNoAnswer } from './failures';
import { inItsTurn, RANK, type Queued } from './queue';

/** Before each attempt after the first. */
const PAUSES_MS = [100, 400, 1200];
const LONGEST_PAUSE_MS = 10_000;
/** Once so many requests in a row have had no answer from a host, the next are tried only once. */
const MOST_UNANSWERED = 4;

export interface Request<Result> extends Queued {
  url: string;
  scope: RequestScope;
  signal: AbortSignal;
  /** It is tried once. */
  isOptional?: boolean;
  /** Asked just before each attempt. */
  init(isLast: boolean): RequestInit;
  /** Gets any 2xx, and 416. What it leaves unread is not fetched. It may throw a `PassingError`. */
  take(response: Response, body: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Result>;
  /** What has come and stays. An attempt that adds to it does not count as failed. */
  keptBytes?(): number;
}

class NoAnswer extends PassingError {}

/** By origin. */
const unanswered = new Map<string, number>();
/** The origins that have ever answered. */
const answering = new Set<string>();

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    }
    signal.addEventListener('abort', end);
  });
}

function checkStatus({ ok, status, headers }: Response): void {
  if (ok || status === 416) return;
  const isBusy = status === 408 || status === 429 || (status >= 500 && status !== 501);
  if (!isBusy) throw new LinkError(describeStatus(status), isRefusal(status) || status === 400);
  const after = headers.get('Retry-After') ?? '';
  throw new PassingError(describeStatus(status), 1000 * Number(after) || Date.parse(after) - Date.now() || 0);
}

async function attempt<Result>(request: Request<Result>, failures: number, isLast: boolean): Promise<Result> {
  const { url, scope, signal } = request;
  signal.throwIfAborted();
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  signal.addEventListener('abort', stop);
  // A server that is slow to begin gets longer each time.
  let timer = setTimeout(stop, STALL_MS * (1 + failures));
  async function* bodyOf({ body }: Response): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    // Not every platform ends a read that is aborted, and its turn would never be given back.
    const aborted = new Promise<never>((_, reject) => controller.signal.addEventListener('abort', reject));
    aborted.catch(() => {});
    for (const reader = body?.getReader(); reader;) {
      clearTimeout(timer);
      timer = setTimeout(stop, STALL_MS);
      const { value } = await Promise.race([aborted, reader.read()]).catch(() => {
        throw new PassingError(`the connection ${controller.signal.aborted ? 'stalled' : 'was dropped'}`);
      });
      if (!value) return;
      yield value;
    }
  }
  try {
    const init = { ...request.init(isLast), ...privacyOf(scope), signal: controller.signal };
    const response = await fetch(url, init).catch(() => {
      throw controller.signal.aborted ? new PassingError('the server does not answer') : new NoAnswer('');
    });
    const { origin } = new URL(url);
    unanswered.delete(origin);
    answering.add(origin);
    signal.throwIfAborted();
    checkStatus(response);
    return await request.take(response, bodyOf(response));
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', stop);
    stop();
  }
}

export async function exchange<Result>(request: Request<Result>): Promise<Result> {
  const { url, signal } = request;
  const { origin } = new URL(url);
  const queued = { rank: () => (signal.aborted ? RANK.sounding : request.rank()) };
  for (let failures = 0; ;) {
    const keptBefore = request.keptBytes?.();
    const isLast = failures === PAUSES_MS.length;
    try {
      return await inItsTurn(queued, () => attempt(request, failures, isLast));
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof PassingError) || request.isOptional) throw error;
      const inARow = unanswered.get(origin) ?? 0;
      if (error instanceof NoAnswer && (isLast || inARow >= MOST_UNANSWERED)) {
        unanswered.set(origin, inARow + 1);
        throw new LinkError(await inItsTurn(queued, () => whyNoAnswer(request, answering.has(origin))));
      }
      if (request.keptBytes?.() !== keptBefore) failures = 0;
      else if (isLast) throw error;
      else await pause(Math.min(LONGEST_PAUSE_MS, Math.max(PAUSES_MS[failures++], error.waitMs)), signal);
    }
  }
}
