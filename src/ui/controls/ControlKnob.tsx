import type { JSX } from 'react';
import { CONTROLS, type ControlId, type Controls } from '../../instrument/parameters';
import { turnControl, useControl } from '../../state/controls';
import { isIdle } from '../../state/idle-knobs';
import { usePatch } from '../../state/patch';
import { Knob, type KnobProps } from './Knob';

export type NumberControlId = { [Id in ControlId]: Controls[Id] extends number ? Id : never }[ControlId];

/** A `value` is shown in place of the control's own. */
type ControlKnobProps = { id: NumberControlId } & Partial<
  Pick<KnobProps, 'caption' | 'disabled' | 'dimmed' | 'compact' | 'value' | 'format'>
>;

/** The knob of one of the engine's controls. */
export function ControlKnob({ id, dimmed, ...look }: ControlKnobProps): JSX.Element {
  const value = useControl(id);
  const hasNoEffect = usePatch(({ patch }) => isIdle(id, patch.instrument));
  return (
    <Knob
      {...CONTROLS[id]}
      value={value}
      {...look}
      dimmed={dimmed || hasNoEffect}
      learnId={id}
      onChange={(next) => turnControl(id, next)}
    />
  );
}
