import { readsOf } from '../../../worklet/engine/pages/forms';
import { DEFAULT_LISTENING, type Controls } from '../../instrument/parameters';
import type { Semitones } from '../../instrument/units';

/** What the controls have to say about the pages that notes start on. */
export interface Playing {
  transposition: Semitones;
  /** The `READS` of slot A, and of slot B. */
  reads: number[];
}

export function playingOf(controls: Partial<Controls>): Playing {
  const {
    transposeSemitones = 0,
    modeA = DEFAULT_LISTENING.modeA,
    modeB = DEFAULT_LISTENING.modeB,
  } = controls;
  return { transposition: transposeSemitones, reads: [readsOf(modeA), readsOf(modeB)] };
}

export const isSamePlaying = (one: Playing, other: Playing): boolean =>
  one.transposition === other.transposition && one.reads.every((reads, slot) => reads === other.reads[slot]);
