import { useEffect, useRef, type JSX } from 'react';
import { decibels } from '../../dsp/decibels';
import { clamp } from '../../instrument/units';
import { useListening } from '../../state/listening';
import { drawAtPace } from '../../state/pace';
import { onTelemetry } from '../../state/sampler';
import { useReading } from './use-reading';

const RANGE_DB = 60;
const FALL_DB_PER_SECOND = 40;
const VOICES_INTERVAL_MS = 100;
const LIMITING_INTERVAL_MS = 400;

/** The output's peak level and the number of voices. The bars are moved without rendering. */
export function Meter(): JSX.Element {
  const isBlind = useListening((state) => state.blind);
  const voices = useReading((telemetry) => telemetry.voices.length, VOICES_INTERVAL_MS);
  const isLimiting = useReading((telemetry) => Number(telemetry.limitingDb > 0), LIMITING_INTERVAL_MS) === 1;
  const ref = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (isBlind) return;
    const bars = [...(ref.current?.querySelectorAll('i') ?? [])];
    const levelsDb = bars.map(() => -RANGE_DB);
    let lastMs = performance.now();
    const draw = (): void =>
      bars.forEach((bar, channel) => {
        bar.style.transform = `scaleX(${(1 + levelsDb[channel] / RANGE_DB).toFixed(3)})`;
      });
    const stop = onTelemetry(({ peaks }) => {
      const fallDb = (FALL_DB_PER_SECOND * (performance.now() - lastMs)) / 1000;
      lastMs = performance.now();
      levelsDb.forEach((beforeDb, channel) => {
        levelsDb[channel] = clamp(Math.max(decibels(peaks[channel]), beforeDb - fallDb), -RANGE_DB, 0);
        if (levelsDb[channel] !== beforeDb) drawAtPace(draw);
      });
    });
    return () => {
      stop();
      levelsDb.fill(-RANGE_DB);
      draw();
    };
  }, [isBlind]);

  const label = isLimiting ? 'Output level: at full scale, being limited' : 'Output level';
  return (
    <div className="meter">
      <div
        ref={ref}
        className="meter-bars"
        role="img"
        aria-label={label}
        title={label}
        data-alarm={isLimiting}
      >
        <i />
        <i />
      </div>
      <span className="hint">
        <b>{voices ?? '–'}</b> {voices === 1 ? 'voice' : 'voices'}
      </span>
    </div>
  );
}
