import { create } from 'zustand';

interface Action {
  label: string;
  run(): void;
}

export interface Notice {
  /** Only `info` without any action goes away by itself. */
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

const INFO_LIFETIME_MS = 6000;
const MOST_SHOWN = 4;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export const topicOf = (notice: Notice): string => notice.topic ?? notice.message;

function keep(isKept: (notice: Notice) => boolean): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter(isKept) }));
}

export function dismiss(topic: string): void {
  keep((notice) => topicOf(notice) !== topic);
}

export function notify(notice: Notice): void {
  dismiss(topicOf(notice));
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice].slice(-MOST_SHOWN) }));
  if (notice.kind === 'info' && !notice.action && !notice.points) {
    setTimeout(() => keep((other) => other !== notice), INFO_LIFETIME_MS);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function notifyError(error: unknown): void {
  notify({ kind: 'error', message: messageOf(error) });
}
