import { useState, type JSX } from 'react';
import { useCopying } from '../../state/storage/copy-queue';
import {
  deleteFromLibrary,
  openFromLibrary,
  saveEntryToFile,
  useLibrary,
  type Listed,
} from '../../state/storage/library';
import { Button } from '../controls';
import { countZones } from '../zones/words';

const STATE_WORDS = { opened: 'Opened', edited: 'Edited', saved: 'Saved', replaced: 'Replaced' };

function describe(entry: Listed): string {
  if (entry.state === 'unreadable') return `Cannot be opened: ${entry.reason}`;
  const { state, savedAt, zoneCount, bytes } = entry;
  const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  const [unit, unitBytes] = bytes < 1e9 ? ['MB', 1e6] : ['GB', 1e9];
  const size =
    bytes < 1e6 ? `${Math.ceil(bytes / 1e3)}\u00a0kB` : `${(bytes / unitBytes).toFixed(1)}\u00a0${unit}`;
  return `${STATE_WORDS[state]} ${when} · ${countZones(zoneCount)} · ${size}`;
}

export function EntryRow({ entry, onOpen }: { entry: Listed; onOpen(): void }): JSX.Element {
  const isPresent = useLibrary((state) => state.presentId === entry.id);
  const isElsewhere = useLibrary((state) => state.elsewhere.has(entry.id) && entry.state !== 'saved');
  const isIncomplete = useLibrary((state) => state.incomplete.has(entry.id));
  const isCopying = useCopying((state) => state.fraction !== null);
  const [isAsking, setAsking] = useState(false);
  const name = entry.name || 'Untitled';
  const isUnreadable = entry.state === 'unreadable';

  function open(): void {
    if (!isPresent) void openFromLibrary(entry);
    onOpen();
  }

  return (
    <li className="library-entry" aria-current={isPresent}>
      <button type="button" className="library-open" disabled={isUnreadable} onClick={open}>
        <span className="truncated">{name}</span>
        <span className="hint">
          {describe(entry)}
          {isIncomplete && !isCopying && <span className="unstored"> · without its audio</span>}
        </span>
      </button>
      {(isPresent || isElsewhere) && (
        <span className="legend">{isPresent ? 'Playing' : 'In another tab'}</span>
      )}
      {isAsking ? (
        <Button key="confirm" variant="danger" onClick={() => deleteFromLibrary(entry)}>
          Delete for good
        </Button>
      ) : (
        <Button
          variant="quiet"
          icon="download"
          label={`Save ${name} to a file`}
          disabled={isUnreadable}
          onClick={() => saveEntryToFile(entry)}
        />
      )}
      <Button
        variant="quiet"
        icon={isAsking ? 'close' : 'trash'}
        label={isAsking ? `Keep ${name}` : `Delete ${name}`}
        disabled={isElsewhere || (isPresent && entry.state !== 'saved')}
        onClick={() => setAsking(!isAsking)}
      />
    </li>
  );
}
