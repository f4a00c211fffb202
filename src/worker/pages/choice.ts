// Which pages to keep: all that there are if they fit, and else the start of each zone, the likeliest first.
import type { Setup } from '../../../worklet/engine/library/library';
import { initialControllersOf } from '../../../worklet/engine/midi/initial-controllers';
import { formOf, READS } from '../../../worklet/engine/pages/forms';
import { lastPageOf, pageStartOf, tracksOf } from '../../../worklet/engine/pages/layout';
import { PageWalk } from '../../../worklet/engine/pages/walk';
import { TOP_LEVEL } from '../../instrument/modes';
import { OWN_PRESET } from '../../instrument/instrument';
import { clamp, type Hertz, type Range, type Seconds, type Semitones } from '../../instrument/units';
import { playedRange } from '../../instrument/unrolling';
import { startOffsetsOf, unlikelihoodOf } from './likelihood';
import { pageKey, sourcesOf, type PlannedSource, type PlannedZone, type Plans } from './plan';
import type { Playing } from './playing';

/** The short head still outlasts the wait for the next page. */
const [FULL_HEAD, HALF_HEAD, SHORT_HEAD]: Seconds[] = [0.25, 0.12, 0.06];
/** For slots A and B. They are shortened until they fit. */
const HEAD_LENGTHS: Seconds[][] = [
  [FULL_HEAD, FULL_HEAD],
  [FULL_HEAD, SHORT_HEAD],
  [HALF_HEAD, SHORT_HEAD],
  [SHORT_HEAD, SHORT_HEAD],
];
/** A start that can move further than this is waited for. */
const WIDEST_START: Seconds = 0.5;
const LONGEST_SHORT_LOOP: Seconds = 0.5;
/** A level is read up to a semitone past its octave. */
const LEEWAY: Semitones = 1;

export interface ChosenPage {
  sourceId: number;
  page: number;
  /** The keys of the instrument whose notes start on it. */
  keys: Range[];
}

export interface Choice {
  pages: ChosenPage[];
  isWhole: boolean;
}

export interface Circumstances extends Playing {
  setup: Setup;
  sampleRate: Hertz;
}

interface Candidate extends PlannedZone {
  isOwn: boolean;
  offsets: Range;
  unlikelihood: number;
}

const walk = new PageWalk();
const walked = (): number[] => Array.from(walk.pages.subarray(0, walk.count));

function headOf(
  { zone, source, offsets }: Candidate,
  seconds: Seconds,
  reads: number,
  circumstances: Circumstances,
): number[] {
  const { unrolling } = source;
  const levels = source.layout.forms[formOf(reads)];
  const { sampleRate, transposition } = circumstances;
  const steady = 12 * Math.log2(source.sampleRate / sampleRate) + zone.tuneCents / 100 + transposition;
  const pitches = zone.keys.map((key) => steady + ((key - zone.root) * zone.keyTrackingCents) / 100);
  const [lowest, highest] = [Math.min(...pitches), Math.max(...pitches)];
  const levelAt = (pitch: Semitones): number =>
    reads === READS.original ? 0 : clamp(Math.floor(pitch / 12) || 0, 0, TOP_LEVEL);
  const [start, end] = playedRange(zone, unrolling.frames, zone.reverse);
  const from = clamp(start + offsets[0], unrolling.origin, unrolling.frames);
  const spread = clamp(start + offsets[1] - from, 0, WIDEST_START * source.sampleRate);
  const { cycle } = unrolling;
  const isFullLength = seconds === FULL_HEAD;
  const hasShortLoop = isFullLength && cycle && cycle.period <= LONGEST_SHORT_LOOP * source.sampleRate;

  const pages: number[] = [];
  for (let level = levelAt(lowest - LEEWAY); level <= levelAt(highest + LEEWAY); level++) {
    // The plain modes read level 0 at any pitch, so past a ratio of 2 their head is shorter.
    const ratio = Math.min(2 ** (highest / 12), 2 ** (level + 1));
    const frames = Math.ceil(
      Math.max(1, Math.min(spread + seconds * sampleRate * ratio, cycle ? Infinity : end - from)),
    );
    Object.assign(walk, { from, exit: Infinity }).walk(levels, level, frames);
    pages.push(...walked());
    if (!hasShortLoop) continue;
    const { limit, seam } = levels.body[level];
    walk.from = cycle.start;
    walk.walk(levels, level, limit + seam + 1 - cycle.start);
    pages.push(...walked());
  }
  return pages;
}

/** Each page comes after those that it is filtered from, while they are still in the builder's caches. */
function pagesInOrderOfBuilding({ layout }: PlannedSource): number[] {
  const endOf = new Map<number, number>();
  for (const [track, part] of tracksOf(layout)) {
    for (let page = track.firstPage; page <= lastPageOf(track); page++)
      endOf.set(page, part * 2 ** 32 + pageStartOf(track, page + 1) * 2 ** track.level + track.level);
  }
  return [...endOf].sort((one, other) => one[1] - other[1]).map(([page]) => page);
}

export function choosePages(plans: Plans, mostPages: number, circumstances: Circumstances): Choice {
  const { setup } = circumstances;
  const controllers = initialControllersOf(setup);
  const candidates = [...plans]
    .flatMap(([preset, { zones, program }]) =>
      [...zones.values()].map((planned): Candidate => ({
        ...planned,
        isOwn: preset === OWN_PRESET,
        offsets: startOffsetsOf(planned.zone, program.curves, controllers),
        unlikelihood: unlikelihoodOf(planned.zone, controllers, setup),
      })),
    )
    .sort((one, other) => one.unlikelihood - other.unlikelihood);

  const chosen = new Map<number, ChosenPage>();
  function choose(sourceId: number, page: number): ChosenPage {
    const key = pageKey(sourceId, page);
    const entry = chosen.get(key) ?? { sourceId, page, keys: [] };
    chosen.set(key, entry);
    return entry;
  }
  // Slot A's heads come first: they are ready first, and B's are the ones to go where room is short.
  const chooseHeads = (lengths: Seconds[]): boolean => {
    chosen.clear();
    return circumstances.reads.every((reads, slot) =>
      candidates.every((candidate) => {
        for (const page of headOf(candidate, lengths[slot], reads, circumstances)) {
          const { keys } = choose(candidate.source.id, page);
          if (candidate.isOwn && slot === 0) keys.push(candidate.zone.keys);
        }
        return chosen.size <= mostPages;
      }),
    );
  };
  HEAD_LENGTHS.some(chooseHeads);

  const sources = [...sourcesOf(plans)];
  const isWhole = sources.reduce((sum, { layout }) => sum + layout.pageCount, 0) <= mostPages;
  if (isWhole)
    for (const source of sources) for (const page of pagesInOrderOfBuilding(source)) choose(source.id, page);
  return { pages: [...chosen.values()].slice(0, mostPages), isWhole };
}
