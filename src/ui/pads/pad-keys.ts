import { keysOfBank } from '../../instrument/pads/banks';
import { pressKey, useKeys } from '../../state/keys';
import { stepBank, usePads } from '../../state/pads/pads';
import { hasModifier, isTaken } from '../shortcuts';

/** By physical position, in the order of the pads, with what a US layout has there. */
export const PAD_KEYS = [...'ZXCVASDFQWER1234'].map((letter) => ({
  code: `${/\d/.test(letter) ? 'Digit' : 'Key'}${letter}`,
  letter,
}));

/** The loop's own key, N, lies out of reach. */
const NEAR_PADS = /^(Key[TGB]|Digit\d)$/;
const BANK_STEPS: Partial<Record<string, number>> = { KeyZ: -1, KeyX: 1 };

/** It comes before the control that has the focus, or a knob that was just turned would take the digits. */
function strikePad(event: KeyboardEvent): void {
  if (hasModifier(event) || isTaken(event)) return;
  const pad = PAD_KEYS.findIndex(({ code }) => code === event.code);
  const bankStep = BANK_STEPS[event.code];
  if (event.shiftKey ? !bankStep : pad < 0) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  const { bank } = usePads.getState();
  if (event.shiftKey && bankStep) stepBank(bankStep);
  else if (keysOfBank(bank).includes(bank + pad))
    pressKey(event.code, bank + pad, useKeys.getState().velocity);
}

/** A finger that misses its pad must not change the tab or the sound. With Shift, the shortcuts still work. */
function ignoreSlip(event: KeyboardEvent): void {
  if (NEAR_PADS.test(event.code) && !event.shiftKey && !hasModifier(event) && !isTaken(event))
    event.preventDefault();
}

export function listenForPadKeys(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  document.addEventListener('keydown', strikePad, { signal, capture: true });
  document.addEventListener('keydown', ignoreSlip, { signal });
  return () => listening.abort();
}
