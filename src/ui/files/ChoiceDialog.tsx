import type { JSX } from 'react';
import { isNamedAsTuning } from '../../instrument/file-names';
import { dropChoice, type Choice } from '../../state/open';
import { describeProgram, openProgram } from '../../state/programs';
import { Dialog } from '../controls';
import { PickList, type Pick } from '../sounds/PickList';

/** Asks which instrument to open, of a library that has several. */
export default function ChoiceDialog(choice: Choice): JSX.Element {
  const picks = choice.paths.map((path): Pick => ({
    ...describeProgram(path),
    choose: () => void openProgram(choice, path),
  }));
  return (
    <Dialog
      title={isNamedAsTuning(choice.paths[0]) ? 'Which tuning?' : 'Which instrument?'}
      onClose={dropChoice}
    >
      <PickList picks={picks} />
    </Dialog>
  );
}
