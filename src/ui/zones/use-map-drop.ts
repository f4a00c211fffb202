import { useState, type ComponentProps, type DragEvent } from 'react';
import { withProgress } from '../../state/jobs';
import { addFiles } from '../../state/zone-editing';
import { droppedFiles } from '../files/gather';
import { cellAt } from './map-geometry';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer.types.includes('Files');

/** Files dropped on the map join the instrument, where anywhere else they would replace it. */
export function useMapDrop(): { isOver: boolean; handlers: ComponentProps<'div'> } {
  const [isOver, setOver] = useState(false);

  function onDragOver(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    setOver(true);
  }

  async function onDrop(event: DragEvent): Promise<void> {
    setOver(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    const box = event.currentTarget.getBoundingClientRect();
    const { key } = cellAt({ x: event.clientX - box.left, y: 0 }, box);
    const files = await withProgress('Listing the files', ({ signal }) =>
      droppedFiles(event.dataTransfer, signal),
    );
    if (files) await addFiles(files, key);
  }

  return { isOver, handlers: { onDragOver, onDragLeave: () => setOver(false), onDrop } };
}
