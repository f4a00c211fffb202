import type { JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { notifyError } from '../../state/notices';
import { useCurrentZone } from '../../state/selection';
import { Button } from '../controls';

function chop({ id }: Zone): void {
  import('../../state/slices/chopping').then(({ chopZone }) => chopZone(id)).catch(notifyError);
}

/** For `zone`, or else the selected one. */
export function ChopButton({ zone }: { zone?: Zone }): JSX.Element {
  const current = useCurrentZone();
  const chosen = zone ?? current;
  return (
    <Button
      icon="scissors"
      title="Cut the sample at its hits, one slice to a pad"
      disabled={!chosen}
      onClick={() => chosen && chop(chosen)}
    >
      Chop
    </Button>
  );
}
