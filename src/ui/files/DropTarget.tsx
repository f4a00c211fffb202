import { useEffect, useState, type JSX } from 'react';
import { withProgress } from '../../state/jobs';
import { notifyError } from '../../state/notices';
import { openFiles } from '../../state/open';
import { droppedFiles } from './gather';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** The key or pad under a drag. */
const keyUnder = ({ target }: DragEvent): HTMLElement | null =>
  target instanceof Element ? target.closest('[data-note]') : null;

async function openDrop(event: DragEvent): Promise<void> {
  const { dataTransfer } = event;
  // A drop that is already prevented was taken by a target inside the page.
  if (!dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
  event.preventDefault();
  const key = keyUnder(event)?.dataset.note;
  const files = await withProgress('Listing the files', ({ signal }) => droppedFiles(dataTransfer, signal));
  if (!files) return;
  if (key === undefined) await openFiles(files);
  else
    await import('../../state/pads/placing').then(({ placeFiles }) => placeFiles(files, +key), notifyError);
}

/** Makes the whole window take files and folders, and says so while some are held over it. */
export function DropTarget(): JSX.Element | null {
  const [over, setOver] = useState<HTMLElement | 'page' | null>(null);

  useEffect(() => {
    if (!(over instanceof HTMLElement)) return;
    over.toggleAttribute('data-drop', true);
    return () => over.removeAttribute('data-drop');
  }, [over]);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onOver = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      setOver(event.defaultPrevented ? null : (keyUnder(event) ?? 'page'));
      event.preventDefault();
    };
    window.addEventListener('dragover', onOver, { signal });
    window.addEventListener('dragleave', (event) => event.relatedTarget || setOver(null), { signal });
    window.addEventListener('drop', () => setOver(null), { signal, capture: true });
    window.addEventListener('drop', openDrop, { signal });
    return () => listening.abort();
  }, []);

  if (over !== 'page') return null;
  return (
    <div className="drop-target">
      <strong>Drop to open</strong>
      <p>Samples, a folder, an SFZ or DecentSampler library, a SoundFont, a zip or a MIDI file</p>
      <p>Or drop a sound on a key or a pad to put it there</p>
    </div>
  );
}
