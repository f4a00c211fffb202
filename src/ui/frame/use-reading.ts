import { useEffect, useEffectEvent, useState } from 'react';
import { useListening } from '../../state/listening';
import { pictureGapMs } from '../../state/pace';
import { onTelemetry, type Telemetry } from '../../state/sampler';

/**
 * The highest value that `read` gave in each interval, so that a figure is calm and misses no peak.
 * In a blind test it is `null`, and nothing measured during one is shown after it.
 */
export function useReading(read: (telemetry: Telemetry) => number, intervalMs: number): number | null {
  const isBlind = useListening((state) => state.blind);
  const [reading, setReading] = useState(0);
  const readLatest = useEffectEvent(read);

  useEffect(() => {
    if (isBlind) return;
    let highest = 0;
    let shownAtMs = 0;
    return onTelemetry((telemetry) => {
      highest = Math.max(highest, readLatest(telemetry));
      if (performance.now() - shownAtMs < intervalMs + pictureGapMs()) return;
      setReading(highest);
      highest = 0;
      shownAtMs = performance.now();
    });
  }, [isBlind, intervalMs]);

  return isBlind ? null : reading;
}
