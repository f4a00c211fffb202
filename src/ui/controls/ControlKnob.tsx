import type { JSX } from 'react';
import { CONTROLS, type ControlId, type Controls } from '../../instrument/parameters';
import { turnControl, useControl } from '../../state/controls';
import { Knob, type KnobProps } from './Knob';

export type NumberControlId = { [Id in ControlId]: Controls[Id] extends number ? Id : never }[ControlId];

type ControlKnobProps = { id: NumberControlId } & Pick<
  KnobProps,
  'caption' | 'disabled' | 'dimmed' | 'compact'
>;

/** The knob of one of the engine's controls. */
export function ControlKnob({ id, ...look }: ControlKnobProps): JSX.Element {
  const value = useControl(id);
  return (
    <Knob {...CONTROLS[id]} {...look} learnId={id} value={value} onChange={(next) => turnControl(id, next)} />
  );
}
