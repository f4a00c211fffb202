import { dismiss, notify } from '../notices';
import { endDemonstration } from './demonstrator';
import { setHold, useHold } from './hold';

const HOLD_TOPIC = 'hold';

/** Call as the Lab opens, and its result as it closes. The other tabs show the user's instrument, so that must play. */
export function visitLab(): () => void {
  dismiss(HOLD_TOPIC);
  return () => {
    void endDemonstration('leaving the Lab ended its demonstration');
    if (!useHold.getState().isOn) return;
    const action = { label: 'Switch it off', run: () => setHold(false) };
    notify({ kind: 'info', topic: HOLD_TOPIC, message: 'Hold is still on.', action });
  };
}
