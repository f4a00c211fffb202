import type { JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { pressKey, releaseKey, useKeys } from '../../state/keys';

function strike({ keys: [key] }: Zone): void {
  pressKey('slice', key, useKeys.getState().velocity);
  releaseKey('slice');
}

/** A numbered field for each slice, which plays when it is pressed. The pads do the same for the keyboard. */
export function SliceStrip({
  slices,
  shown,
  frames,
}: {
  slices: Zone[];
  shown: Zone;
  frames: number;
}): JSX.Element {
  return (
    <>
      {slices.map((slice, index) => (
        <span
          key={slice.id}
          className={`wave-slice ${slice === shown ? 'shown' : ''}`}
          style={{
            left: `${(100 * slice.start) / frames}%`,
            width: `${(100 * (slice.end - slice.start)) / frames}%`,
          }}
          onPointerDown={({ button }) => button === 0 && strike(slice)}
        >
          <b>{index + 1}</b>
        </span>
      ))}
    </>
  );
}
