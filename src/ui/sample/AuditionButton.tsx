import { useEffect, type JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { audition, stopAudition, useAudition } from '../../state/audition';
import { Button } from '../controls';

/** Plays the zone through, so that a trim can be heard without finding its key. */
export function AuditionButton({ zone }: { zone: Zone }): JSX.Element {
  const isHeld = useAudition((state) => state.isHeld);
  useEffect(() => stopAudition, []);
  return (
    <Button icon={isHeld ? 'stop' : 'play'} onClick={() => (isHeld ? stopAudition() : audition(zone))}>
      {isHeld ? 'Stop' : 'Hear'}
    </Button>
  );
}
