// Undo and redo. Every change of the instrument is recorded here, whoever makes it.
import { create } from 'zustand';
import { keepTurned } from './controllers';
import { loadPatch } from './open';
import { usePatch } from './patch';
import { recorded, travelled, type Step, type Timeline } from './timeline';

/** Changes with no press between them, as from a wheel or a MIDI knob, are one step until they pause. */
const PAUSE_MS = 800;

export const useHistory = create<Timeline>(() => ({ past: [], future: [] }));

/** When the open step last changed; `null` if the next change starts a step. */
let changedAt: number | null = null;
let isHeld = false;
/** The gesture that made the last step, and the one that is making a change now. */
let lastGesture: object | null = null;
let gesture: object | null = null;
let travelling = Promise.resolve();

export function endStep(): void {
  if (!isHeld) changedAt = null;
}

/** All that changes while a pointer is held down is one step. */
export function setHeld(held: boolean): void {
  isHeld = held;
  changedAt = null;
}

/** Changes made with the same `key` are one step, however late they come, and share it with no others. */
export function inGesture(key: object, change: () => void): void {
  gesture = key;
  try {
    change();
  } finally {
    gesture = null;
  }
}

export const asOwnStep = (change: () => void): void => inGesture({}, change);

function travel(direction: keyof Timeline): Promise<void> {
  travelling = travelling.then(async () => {
    keepTurned();
    const step = useHistory.getState()[direction].at(-1);
    if (!step) return;
    const { patch, workId } = step;
    if (workId === usePatch.getState().workId) return usePatch.setState({ patch });
    await loadPatch(`Preparing ${patch.instrument.name}`, async () => ({ patch, workId }));
  });
  return travelling;
}

export function forgetWorks(workIds: string[]): void {
  const others = (steps: Step[]): Step[] => steps.filter(({ workId }) => !workIds.includes(workId));
  useHistory.setState(({ past, future }) => ({ past: others(past), future: others(future) }));
}

export const undo = (): Promise<void> => travel('past');
export const redo = (): Promise<void> => travel('future');

usePatch.subscribe((work, before) => {
  const isFirstLoad = before.workId === '';
  if (isFirstLoad || work.patch === before.patch) return;
  const timeline = useHistory.getState();
  const moved = travelled(timeline, before, work);
  const isEdit = !moved && work.workId === before.workId;
  const isOpen = changedAt !== null && (isHeld || performance.now() - changedAt < PAUSE_MS);
  const continues = isEdit && gesture === lastGesture && (gesture !== null || isOpen);
  lastGesture = isEdit ? gesture : null;
  changedAt = isEdit ? performance.now() : null;
  useHistory.setState(moved ?? recorded(timeline, before, work, continues));
});
