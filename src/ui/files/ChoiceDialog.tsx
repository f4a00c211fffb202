import type { JSX } from 'react';
import { dropChoice, openFiles, type Choice } from '../../state/open';
import { Dialog } from '../controls';
import { PickList, type Pick } from '../sounds/PickList';

/** Asks which instrument to open, of a library that has several. */
export default function ChoiceDialog({ files, paths }: Choice): JSX.Element {
  const picks = paths.map((path): Pick => {
    const cut = path.lastIndexOf('/');
    return {
      group: cut < 0 ? 'Instruments' : path.slice(0, cut),
      name: path.slice(cut + 1),
      choose: () => void openFiles(files, path),
    };
  });
  return (
    <Dialog title="Which instrument?" onClose={dropChoice}>
      <PickList picks={picks} />
    </Dialog>
  );
}
