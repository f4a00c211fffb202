import type { JSX } from 'react';
import type { Hertz } from '../../instrument/units';
import { themeColor, useCanvas } from '../controls';
import { canvasFont } from '../waveform/canvas-font';
import { formatTime } from '../waveform/describe';
import { placeOf, roundStep, spanOf, type View } from '../waveform/view';

const LEAST_TICK_PIXELS = 90;
/** In a view of fewer frames than this, the ruler counts frames rather than time. */
const COUNTED_FRAMES = 1000;
const LONG_STEPS_SECONDS = [15, 30, 60, 120, 300, 600, 1200];

export function Ruler({ view, sampleRate }: { view: View; sampleRate: Hertz }): JSX.Element {
  const { ref } = useCanvas((surface) => {
    const { context, width, height } = surface;
    const counts = spanOf(view) < COUNTED_FRAMES;
    const unit = counts ? 1 : sampleRate;
    const least = (LEAST_TICK_PIXELS * spanOf(view)) / width / unit;
    const longStep = counts || least <= 10 ? undefined : LONG_STEPS_SECONDS.find((step) => step >= least);
    const step = longStep ?? roundStep(counts ? Math.max(1, least) : least);
    context.font = canvasFont(surface);
    context.textBaseline = 'middle';
    for (let tick = Math.floor(view.from / unit / step); tick * step * unit < view.to; tick++) {
      const x = Math.round(placeOf(view, tick * step * unit) * width);
      if (x < 0) continue;
      context.fillStyle = themeColor(surface, '--line-strong');
      context.fillRect(x, 0.3 * height, 1, 0.7 * height);
      context.fillStyle = themeColor(surface, '--text-faint');
      const label = counts ? (tick * step).toLocaleString('en') : formatTime(tick * step, step);
      if (x + 5 + context.measureText(label).width < width) context.fillText(label, x + 5, 0.6 * height);
    }
  });
  return <canvas ref={ref} className="wave-ruler" aria-hidden="true" />;
}
