import { tuningName, type Tuning } from '../instrument/tuning';
import { asOwnStep } from './history';
import { notify } from './notices';
import { editInstrument } from './patch';
import { useView } from './view';

export const setTuning = (change: (before: Tuning | null) => Tuning | null): void =>
  asOwnStep(() => editInstrument((instrument) => ({ ...instrument, tuning: change(instrument.tuning) })));

/** A map alone is for the scale in use. */
export function takeTuning(opened: Tuning): void {
  setTuning((before) => ({ ...opened, scale: opened.scale ?? before?.scale ?? null }));
  if (useView.getState().tab === 'play') return;
  notify({
    kind: 'info',
    topic: 'tuning',
    message: `The tuning is now “${tuningName(opened)}”. The Play tab can clear it.`,
  });
}
