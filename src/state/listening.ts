import { create } from 'zustand';
import { isMipMode } from '../instrument/modes';
import { DEFAULT_LISTENING, type Listening } from '../instrument/parameters';
import { concealTelemetry, getHost, sendChangedControls } from './sampler';

/** How the instrument is heard. Every change goes to the engine. */
export const useListening = create<Listening>(() => ({ ...DEFAULT_LISTENING }));

useListening.subscribe(sendChangedControls);
useListening.subscribe(({ blind }) => concealTelemetry(blind));
void getHost().then((host) => host.setControls(useListening.getState()));

/** What the A/B key and a learnt controller do. A blind test has switches of its own. */
export function flipAB(): void {
  const { blind, listenTo } = useListening.getState();
  if (!blind) useListening.setState({ listenTo: listenTo === 'a' ? 'b' : 'a' });
}

export function toggleHeardQ30(): void {
  const { blind, listenTo, modeA, modeB, q30A, q30B } = useListening.getState();
  if (blind || !isMipMode(listenTo === 'b' ? modeB : modeA)) return;
  useListening.setState(listenTo === 'b' ? { q30B: !q30B } : { q30A: !q30A });
}
