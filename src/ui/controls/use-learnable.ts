import type { KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import { toggleArmed, useLearn, type LearnTarget } from '../../state/learn';

interface Learnable {
  /** What to show beside the control: its controller, or that it is waiting for one. */
  badge: string | null;
  /** Spread these on an element around the control. */
  props: {
    'data-learn': 'armed' | 'offered' | undefined;
    onContextMenu(event: MouseEvent): void;
    onKeyDown(event: KeyboardEvent): void;
    onPointerDownCapture(event: PointerEvent): void;
    onClickCapture(event: MouseEvent): void;
  };
}

/** MIDI learn for one control: by a right click, by the M key, or by a press while Learn is on. */
export function useLearnable(target: LearnTarget): Learnable {
  const isChoosing = useLearn((state) => state.isChoosing);
  const isArmed = useLearn((state) => state.armed?.id === target.id);
  const controller = useLearn((state) => state.bindings.find(({ id }) => id === target.id)?.controller);
  return {
    badge: isArmed ? 'Learn' : controller === undefined ? null : `CC ${controller}`,
    props: {
      'data-learn': isArmed ? 'armed' : isChoosing ? 'offered' : undefined,
      onContextMenu(event) {
        event.preventDefault();
        // A finger that rests on a knob opens the context menu too.
        if ((event.nativeEvent as globalThis.PointerEvent).pointerType !== 'touch') toggleArmed(target);
      },
      onKeyDown(event) {
        const isPlain =
          !event.ctrlKey && !event.shiftKey && !event.metaKey && !(event.target instanceof HTMLInputElement);
        if (event.code === 'KeyM' && isPlain) toggleArmed(target);
      },
      onPointerDownCapture(event) {
        if (isChoosing) event.stopPropagation();
      },
      onClickCapture(event) {
        if (!isChoosing) return;
        event.stopPropagation();
        toggleArmed(target);
      },
    },
  };
}
