import { useEffect, useState, type JSX } from 'react';
import { keysOfBank, padNumber, PADS_ACROSS } from '../../instrument/pads/banks';
import type { MidiNote } from '../../instrument/units';
import { usePads } from '../../state/pads/pads';
import { usePerformance } from '../../state/performance';
import { useReadiness } from '../../state/readiness';
import { onTelemetry } from '../../state/sampler';
import { useRecorderSetup } from '../../state/sampling/setup';
import { strikingHandlers } from '../keyboard/striking';
import { useKeyLetters } from '../keyboard/use-key-letters';
import { listenForPadKeys, PAD_KEYS } from './pad-keys';

/** The higher a pad is struck, the louder. A finger that rolls off one must not strike the next. */
const PAD_HANDLERS = strikingHandlers({
  forceAt: (down) => (0.95 - down) / 0.7,
  arrowSteps: { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -PADS_ACROSS, ArrowUp: PADS_ACROSS },
  slides: false,
});

interface PadProps {
  note: MidiNote;
  /** From 0, at the bottom left. */
  place: number;
  /** An empty pad has none. */
  name: string | undefined;
  letter: string;
  isTabStop: boolean;
  onFocus(): void;
}

function Pad({ note, place, name, letter, isTabStop, onFocus }: PadProps): JSX.Element {
  const number = usePads(({ home }) => padNumber(note, home));
  const isCurrent = usePads(({ current }) => current === note);
  const isDown = usePerformance(({ keys }) => keys.has(note));
  const isWaiting = useReadiness(({ waitingKeys }) => waitingKeys.includes(note));
  const isTarget = useRecorderSetup(({ isOpen, key }) => isOpen && key === note);
  // A drum's note is often over before it could be drawn, so its pad glows for as long as it sounds.
  const [isSounding, setSounding] = useState(false);
  useEffect(() => onTelemetry(({ voices }) => setSounding(voices.some(({ key }) => key === note))), [note]);
  return (
    <button
      type="button"
      className={`pad ${name === undefined ? 'empty' : ''} ${isDown || isSounding ? 'key-down' : ''}`}
      style={{ gridArea: `${PADS_ACROSS - Math.floor(place / PADS_ACROSS)} / ${1 + (place % PADS_ACROSS)}` }}
      data-note={note}
      data-letter={letter}
      data-waiting={isWaiting || undefined}
      data-target={isTarget || undefined}
      title={isWaiting ? 'Not ready yet' : name}
      aria-label={`${name ?? 'Empty'}, pad ${number}`}
      aria-keyshortcuts={letter}
      aria-current={isCurrent}
      aria-pressed={isDown}
      tabIndex={isTabStop ? 0 : -1}
      onFocus={onFocus}
    >
      <span>{name}</span>
    </button>
  );
}

export function Pads({ names }: { names: Map<MidiNote, string> }): JSX.Element {
  const bank = usePads((pads) => pads.bank);
  const [focusedPlace, setFocusedPlace] = useState(0);
  const letterOf = useKeyLetters();
  useEffect(listenForPadKeys, []);
  const keys = keysOfBank(bank);
  const tabStop = keys.includes(bank + focusedPlace) ? bank + focusedPlace : keys[0];
  return (
    <div className="pads" role="toolbar" aria-label="Pads" {...PAD_HANDLERS}>
      {keys.map((note) => {
        const place = note - bank;
        return (
          <Pad
            key={place}
            note={note}
            place={place}
            name={names.get(note)}
            letter={letterOf(PAD_KEYS[place].code, PAD_KEYS[place].letter)}
            isTabStop={note === tabStop}
            onFocus={() => setFocusedPlace(place)}
          />
        );
      })}
    </div>
  );
}
