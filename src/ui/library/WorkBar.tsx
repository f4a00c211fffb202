import { lazy, Suspense, useEffect, useState, type JSX } from 'react';
import { redo, undo, useHistory } from '../../state/history';
import { useAutosave } from '../../state/storage/autosave';
import { useCopying } from '../../state/storage/copy-queue';
import { Button } from '../controls';
import { useUndoGestures } from './use-undo-gestures';

const LibraryDialog = lazy(() => import('./LibraryDialog'));

/** Text that is being typed has an undo of its own. A field for numbers leaves it to the instrument. */
const isTyping = (target: EventTarget | null): boolean =>
  target instanceof HTMLInputElement &&
  ['text', 'search'].includes(target.type) &&
  target.role !== 'spinbutton';

/** Undo, redo and the library, with their shortcuts. */
export function WorkBar(): JSX.Element {
  const canUndo = useHistory((state) => state.past.length > 0);
  const canRedo = useHistory((state) => state.future.length > 0);
  const status = useAutosave((state) => state.status);
  const copied = useCopying((state) => state.fraction);
  const [isOpen, setOpen] = useState(false);
  useUndoGestures();

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
      const key = event.key.toLowerCase();
      if (key === 's') setOpen(true);
      else if (isTyping(event.target) || document.querySelector('dialog[open]')) return;
      else if (key === 'y' || (key === 'z' && event.shiftKey)) void redo();
      else if (key === 'z') void undo();
      else return;
      event.preventDefault();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <div className="row work-bar" data-autosave={status === 'stored' && copied !== null ? 'storing' : status}>
      <Button variant="quiet" icon="undo" label="Undo" disabled={!canUndo} onClick={undo} />
      <Button variant="quiet" icon="redo" label="Redo" disabled={!canRedo} onClick={redo} />
      <Button
        variant={status === 'failed' ? 'danger' : 'plain'}
        icon="library"
        label={status === 'failed' ? 'Unsaved: open the library' : undefined}
        title={copied === null ? undefined : `Storing audio: ${Math.round(100 * copied)}%`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {status === 'failed' ? 'Unsaved' : 'Library'}
        {copied !== null && <span className="storing" style={{ scale: `${copied} 1` }} />}
      </Button>
      <Suspense>{isOpen && <LibraryDialog onClose={() => setOpen(false)} />}</Suspense>
    </div>
  );
}
