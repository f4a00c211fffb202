import { useEffect, useLayoutEffect, useMemo, useRef, useState, type JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { clamp, type MidiNote } from '../../instrument/units';
import { keySwitchesOf } from '../../state/key-switches';
import { mappedKeys, useKeys } from '../../state/keys';
import { usePatch } from '../../state/patch';
import { usePerformance } from '../../state/performance';
import { usePlaying } from '../../state/playing';
import { useReadiness } from '../../state/readiness';
import { useRecorderSetup } from '../../state/sampling/setup';
import { listenForNoteKeys, NOTE_KEYS } from './computer-keys';
import { layOutKeys, middleOfNeck, type KeyPlace } from './layout';
import { strikingHandlers } from './striking';
import { useKeyLetters } from './use-key-letters';

const NARROWEST_KEY_PX = { mouse: 29, finger: 34 };
const WHITE_COUNTS = { fewest: 8, most: 50 };

/** The nearer to the player a key is struck, the louder. */
const KEY_HANDLERS = strikingHandlers({
  forceAt: (down) => down / 0.9,
  arrowSteps: { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -12, ArrowUp: 12 },
  slides: true,
});

interface KeyProps extends KeyPlace {
  letter: string | undefined;
  /** What the library calls it. */
  name: string | undefined;
  isMapped: boolean;
  isSwitch: boolean;
  isTabStop: boolean;
  onFocus(): void;
}

function Key({
  note,
  isBlack,
  left,
  width,
  letter,
  name,
  isMapped,
  isSwitch,
  isTabStop,
  onFocus,
}: KeyProps): JSX.Element {
  const isOn = usePlaying(({ keySwitch }) => isSwitch && keySwitch === note);
  const about = [name, isSwitch && (isOn ? 'key switch, on' : 'key switch')].filter(Boolean).join(', ');
  const isDown = usePerformance(({ keys }) => keys.has(note));
  const isWaiting = useReadiness(({ waitingKeys }) => waitingKeys.includes(note));
  const isTarget = useRecorderSetup(({ isOpen, key }) => isOpen && key === note);
  return (
    <button
      type="button"
      className={`key ${isBlack ? 'black' : 'white'} ${isSwitch ? 'switch' : isMapped ? '' : 'unmapped'} ${isDown ? 'key-down' : ''}`}
      style={{ left: `${100 * left}%`, width: `${100 * width}%` }}
      data-note={note}
      data-waiting={isWaiting || undefined}
      data-target={isTarget || undefined}
      data-on={isOn || undefined}
      title={isWaiting ? 'Not ready yet' : about || undefined}
      data-letter={letter}
      data-octave={note % 12 === 0 ? noteName(note) : undefined}
      aria-label={about ? `${noteName(note)}, ${about}` : noteName(note)}
      aria-pressed={isDown}
      tabIndex={isTabStop ? 0 : -1}
      onFocus={onFocus}
    >
      {name && (
        <span className="key-name" style={{ left: `${100 * (isBlack ? 0.5 : middleOfNeck(note))}%` }}>
          {name}
        </span>
      )}
    </button>
  );
}

export function Keyboard(): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const [whiteCount, setWhiteCount] = useState(WHITE_COUNTS.fewest);
  const [focused, setFocused] = useState<MidiNote | null>(null);
  const baseNote = useKeys((keys) => keys.baseNote);
  const zones = usePatch(({ patch }) => patch.instrument.zones);
  const keyLabels = usePatch(({ patch }) => patch.instrument.keyLabels);
  const tuning = usePatch(({ patch }) => patch.instrument.tuning);
  const mapped = useMemo(() => mappedKeys({ zones, tuning }), [zones, tuning]);
  const switches = useMemo(() => keySwitchesOf({ zones, keyLabels }), [zones, keyLabels]);
  const letterOf = useKeyLetters();
  useEffect(listenForNoteKeys, []);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const narrowest = NARROWEST_KEY_PX[matchMedia('(pointer: coarse)').matches ? 'finger' : 'mouse'];
      const fitting = clamp(
        Math.floor(contentRect.width / narrowest),
        WHITE_COUNTS.fewest,
        WHITE_COUNTS.most,
      );
      // From two octaves up, the keyboard runs from a C to a C.
      setWhiteCount(fitting < 15 ? fitting : fitting - ((fitting - 1) % 7));
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);

  const places = layOutKeys(whiteCount, baseNote);
  const tabStop = places.some(({ note }) => note === focused) ? focused : baseNote;

  return (
    <div ref={ref} className="keyboard" role="toolbar" aria-label="Keyboard" {...KEY_HANDLERS}>
      {places.map((place) => {
        const computerKey = place.note < baseNote ? undefined : NOTE_KEYS.at(place.note - baseNote);
        return (
          <Key
            key={place.note}
            {...place}
            letter={computerKey && letterOf(computerKey.code, computerKey.letter)}
            name={keyLabels.find(({ key }) => key === place.note)?.label}
            isSwitch={switches.some(({ key }) => key === place.note)}
            isMapped={mapped[place.note] || zones.length === 0}
            isTabStop={place.note === tabStop}
            onFocus={() => setFocused(place.note)}
          />
        );
      })}
    </div>
  );
}
