import { useEffect, useState, type JSX } from 'react';
import { cueSong, useSong } from '../../state/song';
import { deleteTake, loadTakes, renameTake, useTakes, type Take } from '../../state/takes/takes';
import { Button, Section, takeFocus } from '../controls';
import { formatTime } from './time';

const DATE = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

function NameField({ take, onDone }: { take: Take; onDone(): void }): JSX.Element {
  const { name } = take.song;
  return (
    <input
      className="text-field"
      aria-label="Name of the take"
      defaultValue={name}
      maxLength={100}
      ref={takeFocus}
      onFocus={(event) => event.target.select()}
      onBlur={({ target }) => {
        renameTake(take, target.value.trim() || name);
        onDone();
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        event.preventDefault();
        if (event.key === 'Escape') event.currentTarget.value = name;
        event.currentTarget.closest('li')?.querySelector('button')?.focus();
      }}
    />
  );
}

function TakeRow({ take }: { take: Take }): JSX.Element {
  const { song, instrumentName, recordedAtMs } = take;
  const isCued = useSong((state) => state.song === song);
  const isRefused = useTakes((state) => state.refusedIds.includes(take.id));
  const [isRenaming, setRenaming] = useState(false);
  return (
    <li className={isCued ? 'cued' : undefined}>
      {isRenaming ? (
        <NameField take={take} onDone={() => setRenaming(false)} />
      ) : (
        <button
          type="button"
          className="take-choice"
          aria-current={isCued}
          onClick={() => isCued || void cueSong(song)}
        >
          <span className="truncated">
            {song.name} <span className="hint">{formatTime(song.seconds)}</span>
          </span>
          <span className="hint truncated">
            {isRefused && <span className="unstored">Not stored · </span>}
            {instrumentName} · {DATE.format(recordedAtMs)}
          </span>
        </button>
      )}
      <Button variant="quiet" icon="pencil" label={`Rename ${song.name}`} onClick={() => setRenaming(true)} />
      <Button
        variant="quiet"
        icon="trash"
        label={`Delete ${song.name}`}
        onClick={() => void deleteTake(take)}
      />
    </li>
  );
}

export function TakeList(): JSX.Element {
  const takes = useTakes((state) => state.takes);
  useEffect(() => void loadTakes(), []);
  return (
    <Section title="Takes" className="take-list">
      {takes.length === 0 ? (
        <p className="hint">
          Press Record, above, and play. A take holds your notes, wheels, pedals, knob moves and A/B switches,
          and is kept in this browser.
        </p>
      ) : (
        <ul>
          {takes.map((take) => (
            <TakeRow key={take.id} take={take} />
          ))}
        </ul>
      )}
    </Section>
  );
}
