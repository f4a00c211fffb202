/** Whatever else the context is playing must still get its share of the thread. */
const SHARE_OF_WAIT = 0.5;
const LONGEST_TURN_MS = 5;

/**
 * Groups steps into turns, each of which lasts in proportion to the wait before it. Chromium gives the next
 * turn at once, so a turn is one step. Firefox takes about 10 ms, and hundreds of turns would take seconds.
 */
export function* inTurns(steps: Iterator<void>, nowMs: () => number = Date.now): Generator<void> {
  let turnEndMs = 0;
  while (!steps.next().done) {
    const pausedMs = nowMs();
    if (pausedMs < turnEndMs) continue;
    yield;
    const resumedMs = nowMs();
    turnEndMs = resumedMs + Math.min(LONGEST_TURN_MS, Math.floor(SHARE_OF_WAIT * (resumedMs - pausedMs)));
  }
}
