import type { JSX } from 'react';
import { playedFades } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { themeColor, useCanvas } from '../controls';
import { placeOf, type View } from '../waveform/view';

const POINTS = 24;
/** A narrower fade would only thicken its marker. */
const LEAST_PIXELS = 8;

/** The curve of each fade, over a veil on what it takes away. */
export function FadeLines({ zones, view }: { zones: Zone[]; view: View }): JSX.Element {
  const { ref } = useCanvas((surface) => {
    const { context, width, height } = surface;
    context.fillStyle = themeColor(surface, '--well');
    context.strokeStyle = themeColor(surface, '--text-soft');
    function paint(silent: number, full: number): void {
      const [from, to] = [silent, full].map((frame) => placeOf(view, frame) * width);
      if (Math.abs(to - from) < LEAST_PIXELS) return;
      const curve = new Path2D();
      for (let point = 0; point <= POINTS; point++)
        curve.lineTo(
          from + ((to - from) * point) / POINTS,
          (height * (1 + Math.cos((Math.PI * point) / POINTS))) / 2,
        );
      const above = new Path2D(curve);
      above.lineTo(from, 0);
      context.globalAlpha = 0.55;
      context.fill(above);
      context.globalAlpha = 1;
      context.stroke(curve);
    }
    for (const zone of zones) {
      const [startFade, endFade] = playedFades({ ...zone, reverse: false });
      paint(zone.start, zone.start + startFade);
      paint(zone.end, zone.end - endFade);
    }
  });
  return <canvas ref={ref} className="wave-layer" aria-hidden="true" />;
}
