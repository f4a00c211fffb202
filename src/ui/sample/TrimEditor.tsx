import type { JSX } from 'react';
import { create } from 'zustand';
import { loops, type Marker } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { FadeLines } from './FadeLines';
import { MarkerHandle } from './MarkerHandle';
import { LoopSection, TrimSection } from './MarkerSections';
import { Seam } from './Seam';
import { ShapeSection } from './ShapeSection';
import { WaveEditor } from './WaveEditor';

const useSnap = create(() => ({ snaps: true }));

/** One zone's start, end, fades and loop. */
export function TrimEditor({
  zone,
  sample,
  isSlice,
}: {
  zone: Zone;
  sample: Sample;
  isSlice: boolean;
}): JSX.Element {
  const { snaps } = useSnap();
  const markers: Marker[] = loops(zone) ? ['start', 'loopStart', 'loopEnd', 'end'] : ['start', 'end'];
  return (
    <>
      <WaveEditor
        {...{ zone, sample }}
        key={isSlice ? zone.id : 'whole'}
        opensOnZone={isSlice}
        snap={{
          label: 'Snap to zero crossings',
          checked: snaps,
          onChange: (on) => useSnap.setState({ snaps: on }),
        }}
      >
        {(surroundings) => (
          <>
            <FadeLines zones={[zone]} view={surroundings.view} />
            {markers.map((marker) => (
              <MarkerHandle key={marker} {...{ marker, zone, sample }} {...surroundings} />
            ))}
          </>
        )}
      </WaveEditor>
      <div className="sample-sections">
        <TrimSection zone={zone} sample={sample} />
        <ShapeSection zone={zone} sample={sample} />
        <LoopSection zone={zone} sample={sample} />
        {loops(zone) && <Seam zone={zone} sample={sample} />}
      </div>
    </>
  );
}
