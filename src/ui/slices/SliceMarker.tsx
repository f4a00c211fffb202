import type { JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import { markersOf, sliceMarkerRange } from '../../instrument/slices/by-hand';
import type { Zone } from '../../instrument/zone';
import { audition } from '../../state/audition';
import { selectZones } from '../../state/selection';
import { moveSliceMarker, removeSliceMarker, snappedToHit } from '../../state/slices/markers';
import { useMarker, type MarkerSurroundings } from '../sample/use-marker';
import { placeOf, spanOf } from '../waveform/view';

/** A dragged marker goes to a hit that is within this share of the view. */
export const SNAP_SHARE = 0.008;

interface SliceMarkerProps extends MarkerSurroundings {
  slices: Zone[];
  sample: Sample;
  /** One past the last slice for the marker that ends it. */
  index: number;
  selectedIndex: number;
}

export function SliceMarker({
  slices,
  sample,
  index,
  selectedIndex,
  ...surroundings
}: SliceMarkerProps): JSX.Element {
  const { view } = surroundings;
  const { sampleId } = slices[0];
  const slice = slices.at(index);
  const [frame, next = frame] = markersOf(slices).slice(index);
  const handle = useMarker({
    ...surroundings,
    frame,
    range: sliceMarkerRange(slices, index, sample),
    sampleRate: sample.sampleRate,
    onMove(to, snap, gesture) {
      const isDragged = snap && !snap.direction;
      moveSliceMarker(
        sampleId,
        index,
        isDragged ? snappedToHit(sample, to, SNAP_SHARE * spanOf(view)) : to,
        gesture,
      );
    },
  });
  const room = placeOf(view, Math.min(next, view.to)) - placeOf(view, frame);
  return (
    <div
      {...handle}
      className={`marker slice-marker ${slice ? '' : 'leftward'} ${index === selectedIndex ? 'selected' : ''}`}
      aria-label={slice ? `Slice ${index + 1} marker` : 'End marker'}
      // Tab stops only at the two ends of the selected slice, however many there are.
      tabIndex={index === selectedIndex || index === selectedIndex + 1 ? 0 : -1}
      onPointerDownCapture={({ button }) => {
        if (!slice || button !== 0) return;
        selectZones([slice.id]);
        audition(slice);
      }}
      onDoubleClick={() => slice && removeSliceMarker(sampleId, index)}
      onKeyDownCapture={(event) => {
        if (!slice || (event.key !== 'Delete' && event.key !== 'Backspace')) return;
        event.preventDefault();
        event.currentTarget.closest<HTMLElement>('.wave-main')?.focus();
        removeSliceMarker(sampleId, index);
      }}
    >
      <span className="marker-flag" style={slice && { maxWidth: `calc(${100 * room}cqw - 1px)` }}>
        {slice ? <span>{index + 1}</span> : 'End'}
      </span>
    </div>
  );
}
