import { useEffect, useState } from 'react';
import type { Peaks } from '../../dsp/peaks';
import type { Sample } from '../../instrument/sample';
import { audioIdOf, cachedOutline, createOutlineFetcher, type Stretch } from '../../state/outlines';

/** The outline of a stretch. Until that arrives, the one before it of the same sample, if any. */
export function useOutline(sample: Sample, { from, to, bucketFrames }: Stretch): Peaks | null {
  const [fetchOutline] = useState(createOutlineFetcher);
  const [last, setLast] = useState<{ audioId: string; peaks: Peaks } | null>(null);

  useEffect(() => {
    fetchOutline(sample, { from, to, bucketFrames }, (peaks) =>
      setLast({ audioId: audioIdOf(sample), peaks }),
    );
  }, [fetchOutline, sample, from, to, bucketFrames]);

  const stale = last?.audioId === audioIdOf(sample) ? last.peaks : null;
  return cachedOutline(sample, { from, to, bucketFrames }) ?? stale;
}
