import { useEffect, useLayoutEffect, useState, type JSX } from 'react';
import { usePatch } from '../../state/patch';
import { useCopying } from '../../state/storage/copy-queue';
import {
  forgetListing,
  isSavedAs,
  refreshLibrary,
  renameInstrument,
  saveInLibrary,
  useLibrary,
  type Listed,
} from '../../state/storage/library';
import { saveToFile } from '../../state/storage/save-to-file';
import { Button, Dialog } from '../controls';
import { EntryRow } from './EntryRow';
import { ExportForm } from './ExportForm';
import './library.css';

const LONGEST_NAME = 120;

function SaveForm({ typed, onType }: { typed: string; onType(typed: string): void }): JSX.Element {
  const name = typed.trim();
  const namesake = useLibrary((state) => state.entries?.find((entry) => isSavedAs(entry, name)));
  const isSaved = useLibrary((state) => state.presentId === namesake?.id);
  const isIncomplete = useLibrary((state) => state.incomplete.has(state.presentId ?? ''));
  const isCopying = useCopying((state) => state.fraction !== null);
  const savedWord = !isIncomplete ? 'Saved' : isCopying ? 'Saving…' : 'Saved without audio';

  function save(): void {
    if (name === '' || isSaved) return;
    renameInstrument(name);
    void saveInLibrary();
    // Asks the browser not to clear the library when its disk runs low.
    navigator.storage?.persist?.().catch(() => {});
  }

  return (
    <form
      className="library-save"
      tabIndex={-1}
      onSubmit={(event) => {
        event.preventDefault();
        save();
        // Out of the field, so that the keys play again.
        event.currentTarget.focus();
      }}
    >
      <label className="field">
        <span className="field-label">Instrument name</span>
        <input
          className="text-field"
          data-autofocus
          maxLength={LONGEST_NAME}
          value={typed}
          onChange={(event) => onType(event.target.value)}
          onFocus={(event) => event.target.select()}
        />
      </label>
      <Button type="submit" variant="primary" disabled={name === '' || isSaved}>
        {isSaved ? savedWord : namesake ? 'Replace in library' : 'Save in library'}
      </Button>
      <Button
        icon="download"
        disabled={name === ''}
        onClick={() => {
          renameInstrument(name);
          void saveToFile(usePatch.getState().patch).then(refreshLibrary);
        }}
      >
        Save to a file
      </Button>
    </form>
  );
}

interface GroupProps {
  title: string;
  whenEmpty: string;
  entries: Listed[];
  onOpen(): void;
}

function Group({ title, whenEmpty, entries, onOpen }: GroupProps): JSX.Element {
  return (
    <section aria-label={title}>
      <h3 className="legend">{title}</h3>
      {entries.length === 0 ? (
        <p className="hint">{whenEmpty}</p>
      ) : (
        <ul>
          {entries.map((entry) => (
            <EntryRow key={entry.id} entry={entry} onOpen={onOpen} />
          ))}
        </ul>
      )}
    </section>
  );
}

export default function LibraryDialog({ onClose }: { onClose(): void }): JSX.Element {
  const { entries, trouble } = useLibrary();
  const copied = useCopying((state) => state.fraction);
  const isCopying = copied !== null;
  const [typed, setTyped] = useState(usePatch.getState().patch.instrument.name);

  useLayoutEffect(forgetListing, []);
  useEffect(() => {
    const refresh = (): void => void refreshLibrary();
    refresh();
    // Another tab may have changed the library in the meantime.
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, [isCopying]);

  return (
    <Dialog title="Library" className="library" onClose={onClose}>
      <SaveForm typed={typed} onType={setTyped} />
      <ExportForm name={typed.trim()} />
      {isCopying && (
        <p className="hint">
          Storing audio: {Math.round(100 * copied)}%. If you leave before that is done, Multum will ask for
          the files again.
        </p>
      )}
      {trouble && (
        <p className="library-trouble" role="alert">
          {trouble}. Save the instrument to a file to keep it.
        </p>
      )}
      {entries && (
        <div className="library-list">
          <Group
            title="Saved"
            whenEmpty="An instrument that you save stays as it is, whatever you do next."
            entries={entries
              .filter((entry) => entry.state === 'saved')
              .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))}
            onOpen={onClose}
          />
          <Group
            title="Recent"
            whenEmpty="Whatever you open or edit is kept here as you go."
            entries={entries.filter((entry) => entry.state !== 'saved')}
            onOpen={onClose}
          />
        </div>
      )}
    </Dialog>
  );
}
