import {
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type JSX,
  type KeyboardEvent,
  type MouseEvent,
} from 'react';
import type { Instrument } from '../../instrument/instrument';
import { noteName } from '../../instrument/note-name';
import { clamp } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { selectZones } from '../../state/selection';
import { describeRanges, formatRoot, ROOT_ORIGINS } from './words';
import { onSelectionKey } from './zone-shortcuts';
import { ZonePositions } from './ZonePositions';

const ROW_REM = 1.625;
/** Only this many rows exist at a time: more than the tallest list shows. */
const RENDERED_ROWS = 48;
const PAGE_ROWS = 10;

interface ZoneListProps {
  zones: Zone[];
  samples: Instrument['samples'];
  selected: Zone[];
}

export function ZoneList({ zones, samples, selected }: ZoneListProps): JSX.Element {
  const id = useId();
  const ref = useRef<HTMLDivElement>(null);
  const [scrolledRows, setScrolledRows] = useState(0);
  const chosen = useMemo(() => new Set(selected), [selected]);
  /** A range runs from the current zone to the one selected last. */
  const anchor = zones.indexOf(selected[0]);
  const cursor = zones.indexOf(selected[selected.length - 1]);
  const first = clamp(scrolledRows - 4, 0, Math.max(0, zones.length - RENDERED_ROWS));
  const rowPixels = (): number => ROW_REM * parseFloat(getComputedStyle(document.documentElement).fontSize);

  useLayoutEffect(() => {
    const list = ref.current;
    const top = cursor * rowPixels();
    if (list) list.scrollTop = clamp(list.scrollTop, top + rowPixels() - list.clientHeight, top);
  }, [cursor]);

  function select(index: number, extend: boolean): void {
    const to = clamp(index, 0, zones.length - 1);
    const from = extend ? anchor : to;
    const range = zones.slice(Math.min(from, to), Math.max(from, to) + 1).map((zone) => zone.id);
    selectZones(from > to ? range.reverse() : range);
  }

  function onRowClick(event: MouseEvent, zone: Zone, index: number): void {
    if (!event.ctrlKey && !event.metaKey) return select(index, event.shiftKey);
    const toggled = chosen.has(zone) ? selected.filter((other) => other !== zone) : [...selected, zone];
    if (toggled.length > 0) selectZones(toggled.map((other) => other.id));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -PAGE_ROWS,
      PageDown: PAGE_ROWS,
      Home: -Infinity,
      End: Infinity,
    };
    if (!Object.hasOwn(steps, event.key)) return onSelectionKey(event);
    event.preventDefault();
    select(cursor + steps[event.key as keyof typeof steps], event.shiftKey);
  }

  if (zones.length === 0)
    return <p className="display zone-list empty hint">Add files, or drop them on the map.</p>;
  return (
    <div className="display zone-list">
      <div className="zone-row legend" aria-hidden="true">
        <span>Sample</span>
        <span>Root</span>
        <span>Set by</span>
      </div>
      <div
        ref={ref}
        role="listbox"
        tabIndex={0}
        aria-label="Zones"
        aria-multiselectable
        aria-activedescendant={
          cursor >= first && cursor < first + RENDERED_ROWS ? `${id}-${cursor}` : undefined
        }
        onKeyDown={onKeyDown}
        onScroll={(event) => setScrolledRows(Math.floor(event.currentTarget.scrollTop / rowPixels()))}
      >
        <div
          role="presentation"
          style={{ height: `${zones.length * ROW_REM}rem`, paddingTop: `${first * ROW_REM}rem` }}
        >
          {zones.slice(first, first + RENDERED_ROWS).map((zone, offset) => {
            const { name } = samples[zone.sampleId];
            const origin = ROOT_ORIGINS[zone.rootFrom];
            const description = `${name}, ${describeRanges(zone)}, root ${formatRoot(zone.root)}: ${origin.long}`;
            return (
              <div
                key={zone.id}
                id={`${id}-${first + offset}`}
                className="zone-row"
                style={{ height: `${ROW_REM}rem` }}
                role="option"
                title={description}
                aria-label={description}
                aria-selected={chosen.has(zone)}
                aria-posinset={first + offset + 1}
                aria-setsize={zones.length}
                onClick={(event) => onRowClick(event, zone, first + offset)}
              >
                <span className="truncated">{name}</span>
                <span>{noteName(zone.root)}</span>
                <span className="hint">{origin.short}</span>
              </div>
            );
          })}
        </div>
      </div>
      {selected[0] && <ZonePositions zone={selected[0]} sample={samples[selected[0].sampleId]} />}
    </div>
  );
}
