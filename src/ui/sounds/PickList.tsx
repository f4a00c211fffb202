import { useEffect, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import './pick-list.css';

export interface Pick {
  /** The heading that it stands under. */
  group: string;
  name: string;
  detail?: string;
  isCurrent?: boolean;
  choose(): void;
}

const SEARCHED_FROM = 14;
/** A bank can have thousands of presets. The search reaches those that are not listed. */
const MOST_LISTED = 600;

/** The arrow keys move through the search field and the entries. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, button')];
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** Entries to choose from, under their headings, with a search field when there are many. */
export function PickList({ picks }: { picks: Pick[] }): JSX.Element {
  const [query, setQuery] = useState('');
  const list = useRef<HTMLDivElement>(null);
  const words = query.toLowerCase().split(/\s+/);
  const found = picks.filter(({ name, detail = '' }) =>
    words.every((word) => `${name} ${detail}`.toLowerCase().includes(word)),
  );
  const listed = found.slice(0, MOST_LISTED);
  const isSearched = picks.length >= SEARCHED_FROM;
  const tabStop = listed.find(({ isCurrent }) => isCurrent) ?? listed.at(0);

  // The dialog around the list has no size until its own effect has opened it.
  useEffect(() => {
    requestAnimationFrame(() =>
      list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'center' }),
    );
  }, []);

  return (
    <div className="pick-list" onKeyDown={moveFocus}>
      {isSearched && (
        <input
          className="text-field"
          type="search"
          aria-label="Search"
          placeholder="Search"
          data-autofocus
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || !query) return;
            event.preventDefault();
            found.at(0)?.choose();
          }}
        />
      )}
      <div ref={list} className={`picks ${isSearched ? 'searched' : ''}`}>
        {[...new Set(listed.map(({ group }) => group))].map((group) => (
          <div key={group} role="group" aria-label={group}>
            <h3 className="legend truncated">{group}</h3>
            {listed
              .filter((pick) => pick.group === group)
              .map((pick) => (
                <button
                  key={picks.indexOf(pick)}
                  type="button"
                  aria-current={pick.isCurrent}
                  tabIndex={pick === tabStop ? 0 : -1}
                  data-autofocus={!isSearched && pick === tabStop ? '' : undefined}
                  onClick={pick.choose}
                >
                  <span className="truncated">{pick.name}</span>{' '}
                  <span className="hint truncated">{pick.detail}</span>
                </button>
              ))}
          </div>
        ))}
        <p className="hint" role="status">
          {found.length === 0 && 'Nothing matches.'}
          {found.length > listed.length && `Search to reach the other ${found.length - listed.length}.`}
        </p>
      </div>
    </div>
  );
}
