import { useMemo, type JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { libraryKnobsOf } from '../../state/idle-knobs';
import { chooseKeySwitch, keySwitchesOf, type KeySwitchKey } from '../../state/key-switches';
import { usePatch } from '../../state/patch';
import { usePlaying } from '../../state/playing';
import { Button, Section, Select } from '../controls';
import { LibraryControl } from './LibraryControl';

const NO_SWITCH = -1;

/** The switches often lie outside the keys that are shown. */
function Articulation({ switches, hasRoom }: { switches: KeySwitchKey[]; hasRoom: boolean }): JSX.Element {
  const on = usePlaying(({ keySwitch }) => switches.find(({ key }) => key === keySwitch)?.key ?? NO_SWITCH);
  const options = switches.map(({ key, label }) => ({
    value: key,
    label: label === noteName(key) ? label : `${label} (${noteName(key)})`,
  }));
  if (hasRoom)
    return (
      <div className="key-switches" role="group" aria-label="Key switch">
        {options.map(({ value, label }) => (
          <Button
            key={value}
            aria-pressed={value === on}
            title={label}
            onClick={() => chooseKeySwitch(value)}
          >
            <span>{label}</span>
          </Button>
        ))}
      </div>
    );
  return (
    <Select
      label="Key switch"
      hideLabel
      value={on}
      options={on === NO_SWITCH ? [{ value: NO_SWITCH, label: 'None', disabled: true }, ...options] : options}
      onChange={chooseKeySwitch}
    />
  );
}

/** A library's key switches, and the controllers to which it has given names. */
export function LibraryKnobs(): JSX.Element | null {
  const instrument = usePatch(({ patch }) => patch.instrument);
  const { zones, keyLabels } = instrument;
  const knobs = libraryKnobsOf(instrument);
  const switches = useMemo(
    () => keySwitchesOf({ zones, keyLabels }).filter(({ latches }) => latches),
    [zones, keyLabels],
  );
  if (knobs.length === 0 && switches.length === 0) return null;
  if (knobs.length === 0)
    return (
      <Section title="Key switches" className="library-knobs">
        <Articulation switches={switches} hasRoom />
      </Section>
    );
  return (
    <Section
      title="Library controls"
      className={`library-knobs ${knobs.length > 4 || switches.length > 0 ? 'many' : ''}`}
      actions={switches.length > 0 && <Articulation switches={switches} hasRoom={false} />}
    >
      <div className="knobs">
        {knobs.map((setting) => (
          <LibraryControl key={setting.controller} setting={setting} />
        ))}
      </div>
    </Section>
  );
}
