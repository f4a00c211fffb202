import { create } from 'zustand';
import type { Readiness } from '../sampler/host-types';
import { getHost } from './sampler';

/** How far the present instrument is prepared. */
export const useReadiness = create<Readiness>(() => ({ fraction: 1, waitingKeys: [], isWhole: true }));

void getHost().then((host) => host.onReadiness((readiness) => useReadiness.setState(readiness)));

export function untilPrepared(): Promise<void> {
  return new Promise((resolve) => {
    const stop = useReadiness.subscribe(check);
    function check(): void {
      if (useReadiness.getState().fraction < 1) return;
      stop();
      resolve();
    }
    check();
  });
}
