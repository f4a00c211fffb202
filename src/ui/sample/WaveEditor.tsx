import { useRef, useState, type ComponentProps, type JSX, type ReactNode } from 'react';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { Button, Toggle } from '../controls';
import { formatTime } from '../waveform/describe';
import { Playheads } from '../waveform/Playheads';
import { frameAt, placeIn, placeOf, showing, spanOf, viewAround, zoomed, type View } from '../waveform/view';
import { WaveCanvas } from '../waveform/WaveCanvas';
import { Navigator } from './Navigator';
import { Ruler } from './Ruler';
import type { MarkerSurroundings } from './use-marker';
import { useViewGestures } from './use-view-gestures';

const ZOOM_STEP = 3;
const ROOM_AROUND_ZONE = 1.5;
/** What a close-up of a marker shows: few enough frames to see each. */
const CLOSE_UP_FRAMES = 96;

interface WaveEditorProps extends Pick<ComponentProps<'div'>, 'onKeyDown'> {
  sample: Sample;
  /** What lies outside it is dimmed. */
  zone: Zone;
  /** It shows the zone at first, and not the whole sample. */
  opensOnZone?: boolean;
  snap: ComponentProps<typeof Toggle>;
  /** For the waveform itself, and not what stands on it. */
  onPress?(frame: Frames): void;
  onDoubleClick?(frame: Frames, view: View): void;
  children(surroundings: MarkerSurroundings): ReactNode;
}

/** A sample that zooms and scrolls, under whatever markers it is given. */
export function WaveEditor({
  zone,
  sample,
  snap,
  opensOnZone,
  children,
  ...handlers
}: WaveEditorProps): JSX.Element {
  const { frames, sampleRate } = sample;
  const whole = { from: 0, to: frames };
  const [view, setView] = useState<View>(
    opensOnZone
      ? viewAround((zone.start + zone.end) / 2, 0.5, ROOM_AROUND_ZONE * (zone.end - zone.start), frames)
      : whole,
  );
  const touched = useRef<Frames | null>(null);
  const isMouse = useRef(false);
  const seconds = spanOf(view) / sampleRate;

  /** Zooms on the marker that was touched last, if that is in view. */
  function zoom(factor: number): void {
    const place = touched.current === null ? 0.5 : placeOf(view, touched.current);
    setView(zoomed(view, factor, place >= 0 && place <= 1 ? place : 0.5, frames));
  }
  const gestures = useViewGestures(setView, frames, zoom);

  return (
    <div className="display wave-editor">
      <Ruler view={view} sampleRate={sampleRate} />
      <div
        className="wave-box wave-main"
        role="group"
        aria-label={`Waveform of ${sample.name}`}
        {...gestures}
        onPointerDownCapture={({ target, currentTarget, button, isPrimary, pointerType, clientX }) => {
          isMouse.current = pointerType === 'mouse';
          if (target === currentTarget && button === 0 && isPrimary)
            handlers.onPress?.(frameAt(view, placeIn(currentTarget, clientX)));
        }}
        // A finger that taps twice is drumming.
        onDoubleClick={({ target, currentTarget, clientX }) => {
          if (target === currentTarget && isMouse.current)
            handlers.onDoubleClick?.(frameAt(view, placeIn(currentTarget, clientX)), view);
        }}
        onKeyDownCapture={(event) => event.target === event.currentTarget && handlers.onKeyDown?.(event)}
      >
        <WaveCanvas sample={sample} zone={zone} view={view} />
        <Playheads sample={sample} view={view} />
        {children({
          view,
          snaps: snap.checked,
          onReveal(frame) {
            touched.current = frame;
            setView((shown) => showing(shown, frame, frames));
          },
          onInspect: (frame) => setView(viewAround(frame, 0.5, CLOSE_UP_FRAMES, frames)),
        })}
      </div>
      <div className="row wave-footer">
        <Navigator sample={sample} zone={zone} view={view} onChange={setView} />
        <span className="hint wave-span">
          {formatTime(seconds, seconds / 30)} ·{' '}
          <span>{Math.round(spanOf(view)).toLocaleString('en')} frames</span>
        </span>
        <Button variant="quiet" icon="minus" label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button variant="quiet" icon="plus" label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <Button variant="quiet" onClick={() => setView(whole)}>
          Show all
        </Button>
        <Toggle {...snap} />
      </div>
    </div>
  );
}
