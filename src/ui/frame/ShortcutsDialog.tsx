import type { JSX } from 'react';
import { closeDialog } from '../../state/view';
import { Dialog } from '../controls';
import { SHORTCUTS, type Shortcut } from '../shortcuts';
import './dialogs.css';

type Row = Pick<Shortcut, 'keys' | 'description'>;

/** Beside `SHORTCUTS`, the keys that the controls handle themselves. */
const GROUPS: Record<string, Row[]> = {
  Anywhere: [
    { keys: ['A', '…', "'"], description: 'White keys' },
    { keys: ['W', '…', 'P'], description: 'Black keys' },
    ...SHORTCUTS,
  ],
  'Your work': [
    { keys: ['Ctrl', 'Z'], description: 'Undo' },
    { keys: ['Ctrl', 'Shift', 'Z'], description: 'Redo' },
    { keys: ['Ctrl', 'S'], description: 'Library and saving' },
  ],
  'On the pads': [
    { keys: ['Z', '…', '4'], description: 'The four rows, from the bottom' },
    { keys: ['Shift', 'Z', 'X'], description: 'Previous, next bank' },
    { keys: ['Shift'], description: 'With a digit, B, Q, C or V: its usual shortcut' },
  ],
  'On a knob': [
    { keys: ['↑', '↓'], description: 'Turn; ten steps with Shift' },
    { keys: ['Enter'], description: 'Type a value' },
    { keys: ['Delete'], description: 'Reset, as a double click does' },
    { keys: ['M'], description: 'MIDI learn, as a right click does' },
    { keys: ['Shift'], description: 'Drag finely' },
  ],
};

export default function ShortcutsDialog(): JSX.Element {
  return (
    <Dialog title="Shortcuts" className="shortcuts" onClose={closeDialog}>
      <div className="shortcut-groups" role="group" aria-label="List of shortcuts" tabIndex={0}>
        {Object.entries(GROUPS).map(([title, rows]) => (
          <div key={title}>
            <h3 className="legend">{title}</h3>
            <dl className="facts">
              {rows.map(({ keys, description }) => (
                <div key={description}>
                  <dt>{description}</dt>
                  <dd>{keys.map((key) => (key === '…' ? key : <kbd key={key}>{key}</kbd>))}</dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
      <p className="hint">Letters stand for their places on a US keyboard. On a Mac, Ctrl is Cmd.</p>
    </Dialog>
  );
}
