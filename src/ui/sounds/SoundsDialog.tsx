import { useEffect, useState, type JSX } from 'react';
import { offerLink } from '../../state/links/offer';
import { usePatch } from '../../state/patch';
import { listSaved, listSounds } from '../../state/sound-list';
import type { Entry } from '../../state/storage/stored-form';
import { closeDialog } from '../../state/view';
import { Button, Dialog } from '../controls';
import { PickList, type Pick } from './PickList';

export default function SoundsDialog(): JSX.Element | null {
  const [saved, setSaved] = useState<Entry[] | null>(null);
  // A load may end while the list is open.
  usePatch((state) => state.workId);
  useEffect(() => void listSaved().then(setSaved), []);
  if (!saved) return null;
  const picks = listSounds(saved)
    .flat()
    .map(({ open, ...sound }): Pick => ({
      ...sound,
      choose() {
        closeDialog();
        void open();
      },
    }));
  return (
    <Dialog title="Sounds" onClose={closeDialog}>
      <PickList picks={picks} />
      <div className="own-sounds">
        <p className="hint">
          For a sound of your own, drop files or a folder anywhere on the page, or use Open.
        </p>
        <Button icon="link" onClick={() => offerLink('')}>
          From an address
        </Button>
      </div>
    </Dialog>
  );
}
