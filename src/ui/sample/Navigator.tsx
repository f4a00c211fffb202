import { memo, useMemo, useRef, type JSX, type PointerEvent } from 'react';
import { placeIn, placeOf, spanOf, viewAround, type View } from '../waveform/view';
import { WaveCanvas, type WaveProps } from '../waveform/WaveCanvas';

const Overview = memo(WaveCanvas);

/** The whole sample in small, with a frame around what the editor shows. Pointing moves the frame. */
export function Navigator({
  sample,
  zone,
  view,
  onChange,
}: WaveProps & { onChange(view: View): void }): JSX.Element {
  const { frames } = sample;
  const whole = useMemo(() => ({ from: 0, to: frames }), [frames]);
  /** Where in the frame it is held, from 0 to 1. */
  const grip = useRef<number | null>(null);
  const frameUnder = (event: PointerEvent): number => placeIn(event.currentTarget, event.clientX) * frames;

  function follow(event: PointerEvent): void {
    if (grip.current !== null) onChange(viewAround(frameUnder(event), grip.current, spanOf(view), frames));
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const place = placeOf(view, frameUnder(event));
    grip.current = place >= 0 && place <= 1 ? place : 0.5;
    follow(event);
  }

  return (
    <div
      className="wave-navigator"
      aria-hidden="true"
      onPointerDown={onPointerDown}
      onPointerMove={follow}
      onLostPointerCapture={() => (grip.current = null)}
    >
      <Overview sample={sample} zone={zone} view={whole} />
      <div
        className="wave-window"
        style={{ left: `${(100 * view.from) / frames}%`, width: `${(100 * spanOf(view)) / frames}%` }}
      />
    </div>
  );
}
