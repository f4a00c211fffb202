// The page's ways to a link. None of them makes a request: each only puts the question.
import { create } from 'zustand';
import { remoteOf } from '../../instrument/file-data';
import { usePatch } from '../patch';
import { inCopyQueue } from '../storage/copy-queue';
import { showDialog } from '../view';

export interface Offer {
  /** As it was written. */
  address: string;
  /** It is the page's own `?open=`, which has yet to be read. */
  isInQuery?: boolean;
}

export const useOffer = create<{ offer: Offer }>(() => ({ offer: { address: '' } }));

export function offerLink(address: string, isInQuery = false): void {
  useOffer.setState({ offer: { address, isInQuery } });
  showDialog('address');
}

/** Stores what the present instrument has on servers, in the background. */
export function cacheLater(isRetry = false): void {
  if (!Object.values(usePatch.getState().patch.files).some(remoteOf)) return;
  // What is not stored is fetched when it is needed.
  inCopyQueue((onProgress) =>
    import('./caching').then(({ cachePresent }) => cachePresent(onProgress, isRetry)).catch(() => {}),
  );
}

export function watchForLinks(): void {
  if (new URLSearchParams(location.search).get('open')) offerLink(location.search, true);
  addEventListener('paste', ({ target, clipboardData }) => {
    const text = clipboardData?.getData('text').trim() ?? '';
    const isTaken = target instanceof HTMLInputElement || document.querySelector('dialog[open]');
    if (!isTaken && /^https?:\/\/.+$/i.test(text)) offerLink(text);
  });
  usePatch.subscribe(({ workId }, before) => workId !== before.workId && cacheLater());
}
