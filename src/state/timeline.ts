// The undo history as plain data. Steps share whatever an edit left alone, and hold no decoded audio.
import { bytesOf } from '../instrument/patch-files';
import type { Work } from './patch';

export interface Step extends Work {
  /** What it holds that the step after it does not. */
  bytes: number;
}

export interface Timeline {
  /** In both lists the step next to the present is last. */
  past: Step[];
  future: Step[];
}

export const MOST_STEPS = 200;
export const MOST_BYTES = 256e6;
const ZONE_BYTES = 500;

function stepBefore({ patch, workId }: Work, next: Work): Step {
  const { files, instrument } = next.patch;
  const ownFiles = patch.files === files ? [] : Object.entries(patch.files).filter(([id]) => !files[id]);
  const { zones } = patch.instrument;
  const shared = new Set(zones === instrument.zones ? [] : instrument.zones);
  const ownZones = zones === instrument.zones ? [] : zones.filter((zone) => !shared.has(zone));
  return { patch, workId, bytes: bytesOf(ownFiles.map(([, blob]) => blob)) + ZONE_BYTES * ownZones.length };
}

/** The heaviest step is not counted, so that replacing even the largest instrument can be undone. */
function withinBounds(steps: Step[]): Step[] {
  let total = 0;
  let heaviest = 0;
  const firstDropped = steps.findLastIndex(({ bytes }) => {
    total += bytes;
    heaviest = Math.max(heaviest, bytes);
    return total - heaviest > MOST_BYTES;
  });
  return steps.slice(Math.max(firstDropped + 1, steps.length - MOST_STEPS));
}

const isAt = (work: Work, step: Step | undefined): boolean =>
  work.workId === step?.workId && work.patch.instrument === step.patch.instrument;

/** The timeline after going back or forward by one step; `null` if the change was neither. */
export function travelled({ past, future }: Timeline, from: Work, to: Work): Timeline | null {
  if (isAt(to, past.at(-1))) return { past: past.slice(0, -1), future: [...future, stepBefore(from, to)] };
  if (isAt(to, future.at(-1))) return { past: [...past, stepBefore(from, to)], future: future.slice(0, -1) };
  return null;
}

/** The timeline after a change. One that `continues` a gesture joins the last step. */
export function recorded({ past }: Timeline, from: Work, to: Work, continues: boolean): Timeline {
  const last = continues ? past.at(-1) : undefined;
  const earlier = last ? past.slice(0, -1) : past;
  return { past: withinBounds([...earlier, stepBefore(last ?? from, to)]), future: [] };
}
