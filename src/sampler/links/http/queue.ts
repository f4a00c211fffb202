// The one queue of all requests on a page.

/** The lower, the sooner. */
export const RANK = { sounding: 0, opening: 1, audio: 2, bulk: 3 };

/**
 * By rank: a request starts only while fewer than this are in flight, so that what can wait leaves room for what
 * cannot. A browser opens six connections to a host, and more would wait there, in no useful order.
 */
const MOST_IN_FLIGHT = [6, 6, 4, 2];

export interface Queued {
  /** It may change while the request waits. */
  rank(): number;
}

const waiting: { request: Queued; start(): void }[] = [];
const inFlight = new Set<Queued>();

/** Call it when a rank may have changed. */
export function serveQueue(): void {
  while (waiting.length > 0 && inFlight.size < MOST_IN_FLIGHT[RANK.sounding]) {
    const ranks = waiting.map(({ request }) => request.rank());
    const rank = ranks.reduce((least, other) => Math.min(least, other));
    if (inFlight.size >= MOST_IN_FLIGHT[rank]) return;
    const [{ request, start }] = waiting.splice(ranks.indexOf(rank), 1);
    inFlight.add(request);
    start();
  }
}

/** Does the work once it is the request's turn. */
export async function inItsTurn<Result>(request: Queued, work: () => Promise<Result>): Promise<Result> {
  const own = { rank: () => request.rank() };
  await new Promise<void>((start) => {
    waiting.push({ request: own, start });
    serveQueue();
  });
  try {
    return await work();
  } finally {
    inFlight.delete(own);
    serveQueue();
  }
}
