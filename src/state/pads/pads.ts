// Which pads are shown, which one the controls act on, and what those do.
import { create } from 'zustand';
import { emptyInstrument, type Instrument } from '../../instrument/instrument';
import { bankOf, banksOf, homeBank, soundingKeys } from '../../instrument/pads/banks';
import { isKit } from '../../instrument/pads/kit';
import { clearPad, setPad, type PadSettings } from '../../instrument/pads/pad-edits';
import type { MidiNote } from '../../instrument/units';
import { isNoteOn } from '../../midi/messages';
import { asOwnStep } from '../history';
import { loadPatch } from '../open';
import { usePatch } from '../patch';
import { onMidi } from '../performance';
import { editWithinLimit } from '../zone-editing';

interface Pads {
  /** Bank A. It is chosen once for a kit, so that no edit moves the pads from under the fingers. */
  home: MidiNote;
  bank: MidiNote;
  /** The pad that the player struck last. Songs and loops do not change it. */
  current: MidiNote;
}

const present = (): Instrument => usePatch.getState().patch.instrument;

function startOf({ zones }: Instrument): Pads {
  const keys = soundingKeys(zones);
  const home = homeBank(keys);
  return { home, bank: home, current: keys.find((key) => key >= home) ?? home };
}

export const usePads = create<Pads>(() => startOf(present()));

const banksNow = (): MidiNote[] => banksOf(soundingKeys(present().zones), usePads.getState().home);

export function stepBank(steps: number): void {
  const banks = banksNow();
  usePads.setState(({ bank }) => ({ bank: banks[banks.indexOf(bank) + steps] ?? bank }));
}

export function choosePad(key: MidiNote): void {
  usePads.setState(({ home }) => ({ bank: bankOf(key, home), current: key }));
}

/** Hears each key that the player strikes, by any means. */
export const onStrike = (listener: (key: MidiNote) => void): (() => void) =>
  onMidi((bytes) => isNoteOn(bytes) && listener(bytes[1]));

export function editPad(key: MidiNote, values: Partial<PadSettings>): void {
  editWithinLimit((instrument) => setPad(instrument, key, values));
}

export function emptyPad(key: MidiNote): void {
  asOwnStep(() => editWithinLimit((instrument) => clearPad(instrument, key)));
}

/** For a new instrument that carries on the same piece: a loop may be running. */
export function atPresentTempo(instrument: Instrument): Instrument {
  const { tempoBpm } = present().parameters;
  return { ...instrument, parameters: { ...instrument.parameters, tempoBpm } };
}

export async function startKit(): Promise<void> {
  await loadPatch('Starting a kit', async () => ({
    patch: { instrument: atPresentTempo(emptyInstrument('New kit')), files: {} },
  }));
}

usePatch.subscribe(
  ({ patch: { instrument }, workId }, { patch: { instrument: before }, workId: idBefore }) => {
    if (workId === idBefore && instrument.zones === before.zones) return;
    const hasBecomeKit = before.zones.length > 0 && isKit(instrument) && !isKit(before);
    if (workId !== idBefore || hasBecomeKit) usePads.setState(startOf(instrument));
    else if (!banksNow().includes(usePads.getState().bank)) choosePad(usePads.getState().home);
  },
);
