import { create } from 'zustand';

interface Action {
  label: string;
  run(): void;
}

export interface Notice {
  /** A warning or an error with an action stays. All others go away by themselves. */
  kind: 'info' | 'warning' | 'error';
  message: string;
  /** Lines that unfold under the message. */
  details?: string[];
  action?: Action;
  /** Lines with actions of their own, which leave the notice open. */
  points?: { text: string; actions: Action[] }[];
  /** A notice replaces an earlier one on the same topic. By default the message is the topic. */
  topic?: string;
}

const LEAST_MS = { info: 4000, warning: 6000, error: 10_000 };
const READING_MS_PER_LETTER = 30;
/** More time, to decide on what a notice offers. */
const OFFER_MS = 8000;
const MOST_SHOWN = 4;
const MOST_KEPT = 50;

interface Notices {
  /** Those on show. */
  notices: Notice[];
  /** Those that may be wanted again, newest first, whether or not they are still on show. */
  kept: Notice[];
}

export const useNotices = create<Notices>(() => ({ notices: [], kept: [] }));

export const topicOf = (notice: Notice): string => notice.topic ?? notice.message;

const hasOffer = ({ action, points }: Notice): boolean => Boolean(action ?? points);

/** How long a notice is on show, not counting the time for which it is being looked at. */
export function lifetimeMsOf(notice: Notice): number {
  if (notice.action && notice.kind !== 'info') return Infinity;
  const letters = [notice.message, ...(notice.points ?? []).map(({ text }) => text)].join('').length;
  return LEAST_MS[notice.kind] + READING_MS_PER_LETTER * letters + (hasOffer(notice) ? OFFER_MS : 0);
}

/** Takes a notice off the screen. It can still be read, and acted on, among those that are kept. */
export function putAway(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** The matter is settled, so what was offered for it is withdrawn too. */
export function dismiss(topic: string): void {
  useNotices.setState(({ notices, kept }) => ({
    notices: notices.filter((notice) => topicOf(notice) !== topic),
    kept: kept.filter((notice) => topicOf(notice) !== topic || !hasOffer(notice)),
  }));
}

/** Whether it says all that an earlier notice did, as one that counts up does. */
const repeats = (notice: Notice, earlier: Notice): boolean =>
  (earlier.details ?? [earlier.message]).every(
    (line) => line === notice.message || notice.details?.includes(line),
  );

export function notify(notice: Notice): void {
  dismiss(topicOf(notice));
  useNotices.setState(({ notices, kept }) => {
    const shown = [...notices, notice];
    // The oldest makes room, but one that waits for an answer does so last.
    if (shown.length > MOST_SHOWN)
      shown.splice(
        Math.max(
          0,
          notices.findIndex((other) => lifetimeMsOf(other) < Infinity),
        ),
        1,
      );
    if (notice.kind === 'info' && !hasOffer(notice) && !notice.details) return { notices: shown };
    const others = kept.filter((other) => topicOf(other) !== topicOf(notice) || !repeats(notice, other));
    return { notices: shown, kept: [notice, ...others].slice(0, MOST_KEPT) };
  });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function notifyError(error: unknown): void {
  notify({ kind: 'error', message: messageOf(error) });
}
