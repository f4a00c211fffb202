import { useEffect, useState, type JSX } from 'react';
import { withProgress } from '../../state/jobs';
import { openFiles } from '../../state/open';
import { droppedFiles } from './gather';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

async function openDrop(event: DragEvent): Promise<void> {
  const { dataTransfer } = event;
  // A drop that is already prevented was taken by a target inside the page.
  if (!dataTransfer || !hasFiles(event) || event.defaultPrevented) return;
  event.preventDefault();
  const files = await withProgress('Listing the files', ({ signal }) => droppedFiles(dataTransfer, signal));
  if (files) await openFiles(files);
}

/** Makes the whole window take files and folders, and says so while some are held over it. */
export function DropTarget(): JSX.Element | null {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onOver = (event: DragEvent): void => {
      if (!hasFiles(event)) return;
      setOver(!event.defaultPrevented);
      event.preventDefault();
    };
    window.addEventListener('dragover', onOver, { signal });
    window.addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), { signal });
    window.addEventListener('drop', () => setOver(false), { signal, capture: true });
    window.addEventListener('drop', openDrop, { signal });
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div className="drop-target">
      <strong>Drop to open</strong>
      <p>Samples, a folder, an SFZ library, a SoundFont, a zip or a MIDI file</p>
    </div>
  );
}
