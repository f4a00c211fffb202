import type { JSX } from 'react';
import { selectZones, useSelection } from '../../state/selection';
import { Toggle } from '../controls';
import { usePlayedZone } from '../waveform/use-played-zone';

/** While it is shown and on, playing a note selects its zone. */
export function FollowToggle(): JSX.Element {
  const follows = useSelection((state) => state.follows);
  usePlayedZone((zone) => follows && selectZones([zone.id]));
  return (
    <Toggle
      label="Select by playing"
      checked={follows}
      onChange={(on) => useSelection.setState({ follows: on })}
    />
  );
}
