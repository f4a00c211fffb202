import { useSyncExternalStore } from 'react';

/** The width at which the styles too lay the page out for an upright phone. */
const PHONE = matchMedia('(max-width: 600px)');

function watch(listener: () => void): () => void {
  PHONE.addEventListener('change', listener);
  return () => PHONE.removeEventListener('change', listener);
}

export const useIsPhone = (): boolean => useSyncExternalStore(watch, () => PHONE.matches);
