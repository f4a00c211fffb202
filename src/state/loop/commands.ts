// What the looper's buttons, shortcuts and learnt controller do.
import { setControl } from '../controls';
import { useLoopPhase } from '../time/status';
import { TapTempo } from '../time/tap-tempo';
import { restored } from './storage';
import { currentLoop, hasLoop, takeUpLoop, useLoop } from './store';
import { finishPass, forgetPass, startLoop, startOverdub, stopLoop } from './transport';

export { stopLoop };

/** Records, plays, overdubs or ends a pass: whichever comes next. */
export async function pressMain(): Promise<void> {
  await restored;
  const { phase } = useLoopPhase.getState();
  if (phase === 'stopped') await startLoop();
  else if (phase === 'playing') startOverdub();
  else await finishPass();
}

export async function togglePlaying(): Promise<void> {
  await restored;
  if (useLoopPhase.getState().phase !== 'stopped') stopLoop();
  else if (hasLoop()) await startLoop();
}

function keepPasses(count: number): void {
  const { loop, earlier } = useLoop.getState();
  if (count < 0 || count >= loop.passes.length) return;
  if (count === 0) stopLoop();
  loop.passes.slice(count).forEach(forgetPass);
  useLoop.setState({ loop: { ...loop, passes: loop.passes.slice(0, count) }, earlier: [...earlier, loop] });
}

export const undoPass = (): void => keepPasses(currentLoop().passes.length - 1);
export const clearLoop = (): void => keepPasses(0);

/** Takes back the last undo or clearing. */
export function bringBack(): void {
  const { loop, earlier } = useLoop.getState();
  const last = earlier.at(-1);
  if (!last) return;
  if (!hasLoop()) stopLoop();
  useLoop.setState({ earlier: earlier.slice(0, -1) });
  takeUpLoop(hasLoop() ? { ...loop, bars: last.bars, passes: last.passes } : last);
}

const taps = new TapTempo();

export function tapTempo(): void {
  const tempoBpm = taps.tap(performance.now());
  if (tempoBpm !== null) setControl('tempoBpm', tempoBpm);
}
