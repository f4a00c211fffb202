// The difference is mostly near silence, so it is heard only beside its switch. Anywhere else it would pass for a fault.
import { useListening } from '../listening';
import { useSong } from '../song';

let isSwitchShown = false;
let lastSlot: 'a' | 'b' = 'a';

export function listenToDifference(isOn: boolean): void {
  useListening.setState({ listenTo: isOn ? 'difference' : lastSlot });
}

/** A take plays as it was recorded, with the difference too. */
function leaveDifference(): void {
  const isStray = useListening.getState().listenTo === 'difference' && !isSwitchShown;
  if (isStray && !useSong.getState().playing) listenToDifference(false);
}

/** Call as the switch appears, and its result as it goes. */
export function showDifferenceSwitch(): () => void {
  isSwitchShown = true;
  return () => {
    isSwitchShown = false;
    if (useListening.getState().listenTo === 'difference') listenToDifference(false);
  };
}

/** A file's settings, the end of a demonstration and the end of a take can all bring it. */
export function watchDifferenceSwitch(): void {
  useSong.subscribe(leaveDifference);
  useListening.subscribe(({ listenTo }) => {
    if (listenTo !== 'difference') lastSlot = listenTo;
    // Not within this change, whose other listeners would then hear of the two in the wrong order.
    else queueMicrotask(leaveDifference);
  });
}
