// Outlines of samples, for drawing and snapping. The worker measures them; the page never holds a whole
// recording, only the stretches that it used last.
import type { Peaks } from '../dsp/peaks';
import type { Sample } from '../instrument/sample';
import type { Frames } from '../instrument/units';
import { usePatch } from './patch';
import { getHost } from './sampler';

export type Stretch = Pick<Peaks, 'from' | 'to' | 'bucketFrames'>;

const MOST_CACHED = 96;
const LEAST_BUCKETS = 2048;
/** A stretch of plain frames reaches at least this far either side of the frame that it is asked for. */
export const FRAME_REACH: Frames = 2 ** 14;

const cache = new Map<string, Peaks>();
let measuring: Promise<unknown> = Promise.resolve();

export const audioIdOf = (sample: Sample): string => `${sample.fileId}/${sample.bankIndices}`;

const keyOf = (sample: Sample, { from, to, bucketFrames }: Stretch): string =>
  [audioIdOf(sample), from, to, bucketFrames].join('/');

/** Widened to whole blocks, so that a small move asks for the same stretch. */
function aligned(sample: Sample, from: Frames, to: Frames, bucketFrames: Frames, block: Frames): Stretch {
  return {
    from: Math.max(0, (Math.floor(from / block) - 1) * block),
    to: Math.min(sample.frames, (Math.ceil(to / block) + 1) * block),
    bucketFrames,
  };
}

/** What it takes to draw these frames across a screen. */
export function stretchToDraw(sample: Sample, from: Frames, to: Frames): Stretch {
  const bucketFrames = 2 ** Math.max(0, Math.floor(Math.log2((to - from) / LEAST_BUCKETS)));
  return aligned(sample, from, to, bucketFrames, bucketFrames * LEAST_BUCKETS);
}

export const framesAround = (sample: Sample, frame: Frames): Stretch =>
  aligned(sample, frame, frame, 1, FRAME_REACH);

export function cachedOutline(sample: Sample, stretch: Stretch): Peaks | undefined {
  const key = keyOf(sample, stretch);
  const peaks = cache.get(key);
  if (peaks && cache.delete(key)) cache.set(key, peaks);
  return peaks;
}

async function measure(sample: Sample, stretch: Stretch): Promise<Peaks> {
  const files = { [sample.fileId]: usePatch.getState().patch.files[sample.fileId] };
  const peaks = await (await getHost()).run('peaks', { sample, files, ...stretch });
  cache.set(keyOf(sample, stretch), peaks);
  for (const key of [...cache.keys()].slice(0, -MOST_CACHED)) cache.delete(key);
  return peaks;
}

/** One at a time: jobs that start together would each decode the sample for themselves. */
function measureInTurn(sample: Sample, stretch: Stretch): Promise<Peaks | null> {
  // A sample that cannot be decoded cannot be played either, and is reported there.
  const result = measuring
    .then(() => cachedOutline(sample, stretch) ?? measure(sample, stretch))
    .catch(() => null);
  measuring = result;
  return result;
}

export type OutlineFetcher = (sample: Sample, stretch: Stretch, receive: (peaks: Peaks) => void) => void;

/** Fetches one outline at a time. Of the requests made in the meantime, only the last is served. */
export function createOutlineFetcher(): OutlineFetcher {
  let waiting: Parameters<OutlineFetcher> | null = null;
  let isBusy = false;
  async function serve(): Promise<void> {
    isBusy = true;
    while (waiting) {
      const [sample, stretch, receive] = waiting;
      waiting = null;
      const peaks = cachedOutline(sample, stretch) ?? (await measureInTurn(sample, stretch));
      if (peaks) receive(peaks);
    }
    isBusy = false;
  }
  return (...request) => {
    waiting = request;
    if (!isBusy) void serve();
  };
}
