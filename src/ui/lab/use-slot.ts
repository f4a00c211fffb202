import { useShallow } from 'zustand/react/shallow';
import { settingOf, type Slot, type SlotSetting } from '../../state/lab/measurements';
import { useOutputRate } from '../../state/lab/output-rate';
import { useListening } from '../../state/listening';

/** The same object for as long as the slot sounds the same. */
export function useSlot(slot: Slot): SlotSetting {
  const sampleRate = useOutputRate();
  return useListening(useShallow((listening) => settingOf(slot, listening, sampleRate)));
}
