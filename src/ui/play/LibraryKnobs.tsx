import type { JSX } from 'react';
import type { ControllerSetting } from '../../instrument/instrument';
import { loadedValueOf, turnController, useControllerValue } from '../../state/controllers';
import { libraryKnobId } from '../../state/learn';
import { usePatch } from '../../state/patch';
import { Knob, Section } from '../controls';

function ControllerKnob({ setting }: { setting: ControllerSetting }): JSX.Element {
  const { controller } = setting;
  return (
    <Knob
      label={setting.label ?? ''}
      learnId={libraryKnobId(controller)}
      min={0}
      max={127}
      value={Math.round(useControllerValue(setting))}
      initial={Math.round(loadedValueOf(setting))}
      onChange={(value) => turnController(controller, value)}
    />
  );
}

/** The controllers to which a library has given names. */
export function LibraryKnobs(): JSX.Element | null {
  const labelled = usePatch(({ patch }) => patch.instrument.controllers).filter(({ label }) => label);
  if (labelled.length === 0) return null;
  return (
    <Section title="Library controls" className={`library-knobs ${labelled.length > 4 ? 'many' : ''}`}>
      <div className="knobs">
        {labelled.map((setting) => (
          <ControllerKnob key={setting.controller} setting={setting} />
        ))}
      </div>
    </Section>
  );
}
