import type { KeyboardEvent } from 'react';
import { shiftZones, type Grip } from '../../instrument/zone-edits';
import { selectedZones } from '../../state/selection';
import { deleteSelected, duplicateSelected, replaceZones, selectAllZones } from '../../state/zone-editing';

const MOVES: Partial<Record<string, [axis: 'keys' | 'velocities', by: number]>> = {
  ArrowLeft: ['keys', -1],
  ArrowRight: ['keys', 1],
  ArrowDown: ['velocities', -1],
  ArrowUp: ['velocities', 1],
};

/** The keys that the list and the map share. */
export function onSelectionKey(event: KeyboardEvent): void {
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.key === 'Delete' || event.key === 'Backspace') deleteSelected();
  else if (isCommand && event.key.toLowerCase() === 'a') selectAllZones();
  else if (isCommand && event.key.toLowerCase() === 'd') duplicateSelected();
  else return;
  event.preventDefault();
}

/** Arrows move the selected zones; with Shift only their upper ends, and with Alt their lower ones. */
export function onMapKey(event: KeyboardEvent): void {
  const move = MOVES[event.key];
  if (!move || event.ctrlKey || event.metaKey) return onSelectionKey(event);
  event.preventDefault();
  const grip: Grip = event.shiftKey ? 'high' : event.altKey ? 'low' : 'both';
  replaceZones(shiftZones(selectedZones(), { [move[0]]: { grip, by: move[1] } }));
}
