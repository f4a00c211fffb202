import { shiftOctave, shiftVelocity } from '../state/keys';
import { stopLearning, useLearn } from '../state/learn';
import { flipAB, toggleHeardQ30 } from '../state/listening';
import { panic } from '../state/performance';
import { toggleSong, useSong } from '../state/song';
import { toggleRecording } from '../state/takes/recording';
import { stepSound } from '../state/sounds';
import { commandLoop, useLoopPhase } from '../state/time/status';
import { showDialog, showTab, useView } from '../state/view';
import { TABS } from './tabs';

export interface Shortcut {
  /** As the list of shortcuts shows them. */
  keys: string[];
  description: string;
  matches(event: KeyboardEvent): boolean;
  run(event: KeyboardEvent): void;
}

export const hasModifier = (event: KeyboardEvent): boolean => event.ctrlKey || event.metaKey || event.altKey;

/** A key by its physical position, pressed afresh and without Ctrl, Cmd or Alt. */
const plain =
  (code: RegExp) =>
  (event: KeyboardEvent): boolean =>
    code.test(event.code) && !hasModifier(event) && !event.repeat;

const isLoopMeant = (): boolean =>
  useLoopPhase.getState().phase !== 'stopped' ||
  (useView.getState().tab === 'loop' && !useSong.getState().playing);

/** The first row that matches is run. */
export const SHORTCUTS: Shortcut[] = [
  {
    keys: ['Z', 'X'],
    description: 'Octave down, up',
    matches: plain(/^Key[ZX]$/),
    run: ({ code }) => shiftOctave(code === 'KeyZ' ? -1 : 1),
  },
  {
    keys: ['C', 'V'],
    description: 'Softer, louder',
    matches: plain(/^Key[CV]$/),
    run: ({ code }) => shiftVelocity(code === 'KeyC' ? -1 : 1),
  },
  {
    keys: ['[', ']'],
    description: 'Previous, next sound',
    matches: plain(/^Bracket(Left|Right)$/),
    run: ({ code }) => stepSound(code === 'BracketLeft' ? -1 : 1),
  },
  { keys: ['B'], description: 'Flip between A and B', matches: plain(/^KeyB$/), run: flipAB },
  {
    keys: ['Q'],
    description: 'Q30 on or off in the slot heard',
    matches: plain(/^KeyQ$/),
    run: toggleHeardQ30,
  },
  {
    // R alone lies between two of the note keys, where a slip would end a take.
    keys: ['Shift', 'R'],
    description: 'Start or stop recording a take',
    matches: (event) => event.shiftKey && plain(/^KeyR$/)(event),
    run: toggleRecording,
  },
  {
    keys: ['N'],
    description: 'Loop: record, overdub, finish a pass',
    matches: plain(/^KeyN$/),
    run: () => commandLoop('pressMain'),
  },
  {
    keys: ['Backspace'],
    description: 'In the Loop tab: undo the last pass',
    matches: (event) => plain(/^Backspace$/)(event) && useView.getState().tab === 'loop',
    run: () => commandLoop('undoPass'),
  },
  {
    keys: ['.'],
    description: 'Tap the tempo',
    matches: plain(/^Period$/),
    run: () => commandLoop('tapTempo'),
  },
  {
    keys: ['Space'],
    description: 'Play or pause the loop, take or MIDI file',
    matches: (event) =>
      plain(/^Space$/)(event) &&
      (isLoopMeant() || useSong.getState().song !== null) &&
      !(event.target as Element).matches('button:not([role=tab]), input, select, summary'),
    run: () => (isLoopMeant() ? commandLoop('togglePlaying') : toggleSong()),
  },
  {
    keys: ['?'],
    description: 'This list',
    matches: (event) => event.key === '?',
    run: () => showDialog('shortcuts'),
  },
  {
    keys: ['1', '…', String(TABS.length)],
    description: 'Go to a tab',
    matches: plain(new RegExp(`^Digit[1-${TABS.length}]$`)),
    run: (event) => showTab(TABS[Number(event.code.at(-1)) - 1].id),
  },
  {
    keys: ['Esc'],
    description: 'Leave MIDI learn, or silence every note',
    matches: plain(/^Escape$/),
    run: () => (useLearn.getState().isChoosing || useLearn.getState().armed ? stopLearning() : panic()),
  },
];

const UNTYPED_INPUTS = ['radio', 'checkbox', 'range', 'file', 'button'];

/** Whether a key press belongs to a text field, or has been used by the control that has the focus. */
export function isTaken({ target, defaultPrevented, isComposing }: KeyboardEvent): boolean {
  if (defaultPrevented || isComposing || target instanceof HTMLTextAreaElement) return true;
  return target instanceof HTMLInputElement && !UNTYPED_INPUTS.includes(target.type);
}

export function listenForShortcuts(): () => void {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isTaken(event) || document.querySelector('dialog[open]')) return;
    const shortcut = SHORTCUTS.find(({ matches }) => matches(event));
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run(event);
  };
  window.addEventListener('keydown', onKeyDown);
  return () => window.removeEventListener('keydown', onKeyDown);
}
