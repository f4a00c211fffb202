import { useState, type JSX } from 'react';
import type { Peaks } from '../../dsp/peaks';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { frameInCycle, unrollingOf, type Cycle } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { framesAround } from '../../state/outlines';
import { Button, themeColor, useCanvas, type Surface } from '../controls';
import { formatValue } from '../controls/format';
import { useOutline } from '../waveform/use-outline';
import { mismatchOf, traceSeam, type FrameReader, type SeamTrace } from './seam-trace';

/** The choices of how many frames are shown on each side. */
const REACHES: Frames[] = [8, 32, 128, 512, 2048];
const QUIETEST = 1e-5;

function readerOf(
  stretches: (Peaks | null)[],
  channel: number,
  inFile: (played: Frames) => Frames,
): FrameReader {
  return (played) => {
    const frame = inFile(played);
    const stretch = stretches.find((peaks) => peaks && frame >= peaks.from && frame < peaks.to);
    return stretch ? stretch.channels[channel].lows[frame - stretch.from] : NaN;
  };
}

function paintSeam(surface: Surface, traces: SeamTrace[], reach: Frames): void {
  const { context, width, height } = surface;
  const offsets = Array.from({ length: 2 * reach }, (_, index) => index - reach);
  const loudest = Math.max(
    QUIETEST,
    ...traces.flatMap(({ played }) => offsets.map((at) => Math.abs(played(at)) || 0)),
  );
  const stroke = (valueAt: SeamTrace['played'], shown: Frames[], color: `--${string}`): void => {
    context.strokeStyle = themeColor(surface, color);
    context.beginPath();
    // A point that is not a number is left out of the path.
    for (const at of shown)
      context.lineTo(
        ((at + reach + 0.5) * width) / (2 * reach),
        (0.5 - (0.45 * valueAt(at)) / loudest) * height,
      );
    context.stroke();
  };
  context.fillStyle = themeColor(surface, '--line');
  context.fillRect(0, height / 2 - 0.5, width, 1);
  context.fillStyle = themeColor(surface, '--heard');
  context.fillRect(width / 2 - 0.5, 0, 1, height);
  context.lineWidth = 1.25;
  context.lineJoin = 'round';
  for (const { passedOver } of traces) {
    stroke(passedOver, offsets.slice(0, reach), '--line-strong');
    stroke(passedOver, offsets.slice(reach), '--line-strong');
  }
  traces.forEach(({ played }, channel) => stroke(played, offsets, channel === 0 ? '--text' : '--text-faint'));
}

function describeSeam(cycle: Cycle | null, traces: SeamTrace[]): string {
  if (!cycle) return 'The loop is off';
  if (cycle.type === 'pingpong') return 'The turn at the loop’s start';
  const mismatch = Math.max(...traces.map(mismatchOf));
  if (Number.isNaN(mismatch)) return '';
  return mismatch < QUIETEST ? 'The ends meet' : `Mismatch ${formatValue(20 * Math.log10(mismatch), 'dB')}`;
}

/** The loop's end joined to its start, as it is played, over what the file holds beyond each. */
export function Seam({ zone, sample }: { zone: Zone; sample: Sample }): JSX.Element {
  const [level, setLevel] = useState(2);
  const { cycle } = unrollingOf(zone, sample);
  const inFile = (played: Frames): Frames => (zone.reverse ? sample.frames - 1 - played : played);
  const [first, last, leadIn] = cycle
    ? [0, cycle.period - 1, -cycle.crossfade].map((at) => inFile(frameInCycle(cycle, at)))
    : [0, 0, 0];
  const stretches = [
    useOutline(sample, framesAround(sample, first)),
    useOutline(sample, framesAround(sample, last)),
    useOutline(sample, framesAround(sample, leadIn)),
  ];
  const traces = cycle
    ? Array.from({ length: sample.channelCount }, (_, channel) =>
        traceSeam(readerOf(stretches, channel, inFile), cycle),
      )
    : [];
  const { ref } = useCanvas((surface) => cycle && paintSeam(surface, traces, REACHES[level]));

  return (
    <section className="display seam" aria-label="Seam">
      <header className="row">
        <h2 className="legend">Seam</h2>
        <span className="hint">{describeSeam(cycle, traces)}</span>
        <Button
          variant="quiet"
          icon="minus"
          label="Zoom out of the seam"
          disabled={!cycle || level === REACHES.length - 1}
          onClick={() => setLevel(level + 1)}
        />
        <Button
          variant="quiet"
          icon="plus"
          label="Zoom in on the seam"
          disabled={!cycle || level === 0}
          onClick={() => setLevel(level - 1)}
        />
      </header>
      <div className="wave-box">
        <canvas ref={ref} className="wave-layer" aria-hidden="true" />
      </div>
    </section>
  );
}
