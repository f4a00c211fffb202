// What the short way for one audio file shares with the rest, which is fetched on demand.
import type { RequestScope } from '../../instrument/file-data';

/** A connection that brings nothing for this long is given up. */
export const STALL_MS = 8000;

/** By the id of a scope. One that is not here, as after a reload, is never stopped. */
export const stopSignals = new Map<string, AbortSignal>();

export const isHttp = (url: string): boolean => /^https?:/.test(url);

export const privacyOf = ({ isAnonymous }: RequestScope): RequestInit =>
  isAnonymous ? { credentials: 'omit', referrerPolicy: 'no-referrer' } : {};

export function nameOf({ protocol, pathname }: URL): string {
  const last = protocol === 'data:' || protocol === 'blob:' ? '' : pathname.replace(/^.*\//, '');
  try {
    return decodeURIComponent(last) || 'sample';
  } catch {
    return last;
  }
}

/** Asking again would change nothing. */
export const isRefusal = (status: number): boolean => [401, 403, 404, 410].includes(status);

export const describeStatus = (status: number): string =>
  `the server answered ${status}${status === 404 ? ', not found' : ''}`;
