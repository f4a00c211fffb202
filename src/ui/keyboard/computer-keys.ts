import { pressKey, releaseAllKeys, releaseKey, useKeys } from '../../state/keys';
import { hasModifier, isTaken } from '../shortcuts';

/** By physical position, a semitone apart from C, with the letters that a US layout has there. */
export const NOTE_KEYS = [...'AWSEDFTGYHUJKOLP']
  .map((letter) => ({ code: `Key${letter}`, letter }))
  .concat({ code: 'Semicolon', letter: ';' }, { code: 'Quote', letter: "'" });

function onKeyDown(event: KeyboardEvent): void {
  const semitones = NOTE_KEYS.findIndex(({ code }) => code === event.code);
  if (semitones < 0 || hasModifier(event) || isTaken(event)) return;
  // Otherwise a menu that has the focus would jump to the entry that starts with this letter.
  event.preventDefault();
  const { baseNote, velocity } = useKeys.getState();
  if (!event.repeat) pressKey(event.code, baseNote + semitones, velocity);
}

export function listenForNoteKeys(): () => void {
  window.addEventListener('keydown', onKeyDown);
  return () => window.removeEventListener('keydown', onKeyDown);
}

/** Ends the notes of computer keys, whether they struck keys or pads. */
export function listenForReleases(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  // A Mac sends no key-up for a key that is let go while Cmd is down.
  window.addEventListener('keydown', (event) => event.key === 'Meta' && releaseAllKeys(), { signal });
  window.addEventListener('keyup', (event) => releaseKey(event.code), { signal, capture: true });
  // After any of these, the key-up goes elsewhere.
  window.addEventListener('blur', releaseAllKeys, { signal });
  document.addEventListener('visibilitychange', releaseAllKeys, { signal });
  window.addEventListener('contextmenu', (event) => event.defaultPrevented || releaseAllKeys(), { signal });
  return () => listening.abort();
}
