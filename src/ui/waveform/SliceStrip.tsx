import type { JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { pressKey, releaseKey, useKeys } from '../../state/keys';

/** The one-shots that share a zone's sample, in its order, if they play different parts of it. */
export function slicesBeside(zone: Zone, zones: Zone[]): Zone[] {
  const shots = zones.filter(
    ({ sampleId, loopMode }) => sampleId === zone.sampleId && loopMode === 'one-shot',
  );
  const parts = [...new Map([...shots, zone].map((shot) => [shot.start, shot])).values()];
  return shots.includes(zone) && parts.length > 1 ? parts.sort((a, b) => a.start - b.start) : [];
}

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
