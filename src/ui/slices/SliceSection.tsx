import type { JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import { markersOf, sliceMarkerRange } from '../../instrument/slices/by-hand';
import type { Zone } from '../../instrument/zone';
import { moveSliceMarker, removeSliceMarker, splitSlice } from '../../state/slices/markers';
import { Button, Section } from '../controls';
import { PositionField } from '../sample/PositionField';

/** All slices of a sample. `slice` is the selected one. */
export interface SliceProps {
  slices: Zone[];
  slice: Zone;
  sample: Sample;
}

/** The markers at the two ends of the selected slice. */
export function SliceSection({ slices, slice, sample }: SliceProps): JSX.Element {
  const index = slices.indexOf(slice);
  const { sampleId } = slice;
  return (
    <Section
      title={`Slice ${index + 1}`}
      className="slice-section"
      actions={
        <>
          <Button title="Add a marker inside this slice" onClick={() => splitSlice(slice)}>
            Split
          </Button>
          <Button
            title={index > 0 ? 'Join this slice to the one before it' : 'Leave out this slice'}
            disabled={slices.length < 2}
            onClick={() => removeSliceMarker(sampleId, index)}
          >
            Remove marker
          </Button>
        </>
      }
    >
      <div className="sample-fields">
        {['Start', 'End'].map((label, side) => (
          <PositionField
            key={label}
            label={label}
            frame={markersOf(slices)[index + side]}
            range={sliceMarkerRange(slices, index + side, sample)}
            sampleRate={sample.sampleRate}
            onChange={(frame) => moveSliceMarker(sampleId, index + side, frame, {})}
          />
        ))}
      </div>
    </Section>
  );
}
