import { useEffect, useEffectEvent, type JSX, type KeyboardEvent } from 'react';
import { create } from 'zustand';
import { markersOf } from '../../instrument/slices/by-hand';
import { clamp, type Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { audition } from '../../state/audition';
import { selectZones } from '../../state/selection';
import { addSliceMarker, removeSliceMarker, snappedToHit, splitSlice } from '../../state/slices/markers';
import { FadeLines } from '../sample/FadeLines';
import { WaveEditor } from '../sample/WaveEditor';
import { frameAt, placeIn, placeOf, spanOf, type View } from '../waveform/view';
import { MethodSection } from './MethodSection';
import { SliceMarker, SNAP_SHARE } from './SliceMarker';
import { SliceSection } from './SliceSection';
import './slices.css';
import type { SliceProps } from './SliceSection';

const useSnap = create(() => ({ snaps: true }));

function choose(slice: Zone): void {
  selectZones([slice.id]);
  audition(slice);
}

/** Lights the selected slice, and scrolls to it when another is selected. */
function Highlight({
  slice,
  view,
  onReveal,
}: {
  slice: Zone;
  view: View;
  onReveal?(frame: Frames): void;
}): JSX.Element {
  const reveal = useEffectEvent(
    () => (slice.end <= view.from || slice.start >= view.to) && onReveal?.(slice.start),
  );
  useEffect(() => void reveal(), [slice.id]);
  const [left, right] = [slice.start, slice.end].map((frame) => 100 * clamp(placeOf(view, frame), 0, 1));
  return <div className="slice-highlight" style={{ left: `${left}%`, width: `${right - left}%` }} />;
}

export function SliceEditor({ slices, slice, sample }: SliceProps): JSX.Element {
  const { snaps } = useSnap();
  const { sampleId } = slice;
  const selectedIndex = slices.indexOf(slice);
  const markers = markersOf(slices);

  function playAt(frame: Frames): void {
    const pressed = slices.findLast(({ start, end }) => start <= frame && frame < end);
    if (pressed) choose(pressed);
  }

  function addAt(frame: Frames, view: View): void {
    addSliceMarker(sampleId, snaps ? snappedToHit(sample, frame, SNAP_SHARE * spanOf(view)) : frame);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) choose(slices[clamp(selectedIndex + step, 0, slices.length - 1)]);
    else if (event.key === 'Enter') audition(slice);
    else if (event.key === 'Insert' || event.key === '/') splitSlice(slice);
    else if (event.key === 'Delete' || event.key === 'Backspace') removeSliceMarker(sampleId, selectedIndex);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <WaveEditor
        sample={sample}
        zone={{
          ...slice,
          start: markers[0],
          end: markers[slices.length],
          loopMode: 'one-shot',
          loopRepeats: null,
        }}
        snap={{ label: 'Snap to hits', checked: snaps, onChange: (on) => useSnap.setState({ snaps: on }) }}
        onPress={playAt}
        onDoubleClick={addAt}
        onKeyDown={onKeyDown}
      >
        {({ view, ...surroundings }) => (
          <div className="slice-layer">
            <FadeLines zones={slices} view={view} />
            <Highlight slice={slice} view={view} onReveal={surroundings.onReveal} />
            <div
              className="slice-lane"
              title="Click to add a marker"
              onClick={({ currentTarget, clientX }) =>
                addAt(frameAt(view, placeIn(currentTarget, clientX)), view)
              }
            />
            {markers.map((_, index) => (
              <SliceMarker
                key={slices.at(index)?.id ?? 'end'}
                {...{ slices, sample, index, selectedIndex, view }}
                {...surroundings}
              />
            ))}
          </div>
        )}
      </WaveEditor>
      <div className="sample-sections">
        <MethodSection slices={slices} sample={sample} />
        <SliceSection slices={slices} slice={slice} sample={sample} />
      </div>
    </>
  );
}
