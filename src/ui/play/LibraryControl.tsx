import type { JSX } from 'react';
import { nearestStep, stepAt, valueOfStep } from '../../instrument/controller-steps';
import type { ControllerSetting } from '../../instrument/instrument';
import { loadedValueOf, turnController, useControllerValue } from '../../state/controllers';
import { libraryKnobId } from '../../state/learn';
import { Knob, Select } from '../controls';
import { formatValue, parseValue } from '../controls/format';

/** A menu of choices this short takes the place of one knob. */
const MOST_NARROW_LETTERS = 6;
const PLAIN: NonNullable<ControllerSetting['scale']> = {
  steps: Array.from({ length: 128 }, (_, value) => value),
};

/** One of a library's controllers: a menu, or a knob that shows the library's own values. */
export function LibraryControl({ setting }: { setting: ControllerSetting }): JSX.Element {
  const { controller, choices, scale: { steps, unit } = PLAIN } = setting;
  const label = setting.label ?? '';
  const count = (choices ?? steps).length;
  const step = stepAt(useControllerValue(setting), count);
  const turn = (to: number): void => turnController(controller, valueOfStep(to, count));
  if (choices) {
    const options = choices.map((name, value) => ({ value, label: name }));
    const isWide = choices.some(({ length }) => length > MOST_NARROW_LETTERS);
    return (
      <div className={`library-menu ${isWide ? 'wide' : ''}`} title={label}>
        <Select label={label} value={step} options={options} onChange={turn} />
      </div>
    );
  }
  const [min, max] = [Math.min(...steps), Math.max(...steps)];
  function parse(text: string): number | null {
    const typed = parseValue(text, { unit, min, max });
    return typeof typed === 'number' ? nearestStep(steps, typed) : null;
  }
  return (
    <Knob
      label={label}
      learnId={libraryKnobId(controller)}
      min={0}
      max={count - 1}
      value={step}
      initial={stepAt(loadedValueOf(setting), count)}
      format={(shown) => formatValue(steps[shown] ?? min, unit, min < 0)}
      parse={parse}
      onChange={turn}
    />
  );
}
