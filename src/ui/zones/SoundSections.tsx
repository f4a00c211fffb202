// Fields show the current zone, and set every selected one.
import type { JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { clamp, type MidiNote } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { KEY_LIMITS, VELOCITY_LIMITS } from '../../instrument/zone-edits';
import { editEachSelected, setOnSelected } from '../../state/zone-editing';
import { Button, Section, Toggle } from '../controls';
import { NumberField } from '../controls/NumberField';
import { MixKnobs } from './MixKnobs';
import { formatRoot, parseNote, ROOT_ORIGINS } from './words';

interface EndProps {
  zone: Zone;
  axis: 'keys' | 'velocities';
  end: 0 | 1;
  label: string;
}

/** An end that is typed past the other takes that along. */
function RangeEnd({ zone, axis, end, label }: EndProps): JSX.Element {
  const [min, max] = axis === 'keys' ? KEY_LIMITS : VELOCITY_LIMITS;
  const set = (value: number): void =>
    editEachSelected((each) => {
      const [low, high] = each[axis];
      return { ...each, [axis]: end === 0 ? [value, Math.max(value, high)] : [Math.min(value, low), value] };
    });
  const asNotes = axis === 'keys' && { format: noteName, parse: parseNote };
  return (
    <NumberField label={label} value={zone[axis][end]} min={min} max={max} onChange={set} {...asNotes} />
  );
}

export function RangeSection({ zone }: { zone: Zone }): JSX.Element {
  return (
    <Section title="Keys and velocity" className="zone-range">
      <div className="zone-fields">
        <RangeEnd zone={zone} axis="keys" end={0} label="Lowest key" />
        <RangeEnd zone={zone} axis="keys" end={1} label="Highest key" />
        <RangeEnd zone={zone} axis="velocities" end={0} label="Softest velocity" />
        <RangeEnd zone={zone} axis="velocities" end={1} label="Hardest velocity" />
      </div>
    </Section>
  );
}

/** The other selected zones keep their intervals to the current one, so a misnamed octave is one fix. */
function setRoot(current: Zone, root: MidiNote): void {
  const semitones = Math.round(root) - Math.round(current.root);
  editEachSelected((zone) => ({
    ...zone,
    root: clamp(zone.id === current.id ? root : zone.root + semitones, ...KEY_LIMITS),
    rootFrom: 'user',
  }));
}

export function SoundSection({ zone }: { zone: Zone }): JSX.Element {
  const octave = (by: number, label: string): JSX.Element => (
    <Button
      label={label}
      disabled={clamp(zone.root + by, ...KEY_LIMITS) !== zone.root + by}
      onClick={() => setRoot(zone, zone.root + by)}
    >
      {by < 0 ? '−1 oct' : '+1 oct'}
    </Button>
  );
  return (
    <Section
      title="Pitch and level"
      className="zone-sound"
      actions={
        <Toggle
          label="Pitch follows the keys"
          checked={zone.keyTrackingCents !== 0}
          onChange={(on) => setOnSelected({ keyTrackingCents: on ? 100 : 0 })}
        />
      }
    >
      <div className="zone-pitch">
        <div className="zone-root">
          <NumberField
            label="Root note"
            value={zone.root}
            min={KEY_LIMITS[0]}
            max={KEY_LIMITS[1]}
            decimals={4}
            format={formatRoot}
            parse={parseNote}
            onChange={(root) => setRoot(zone, root)}
          />
          {octave(-12, '−1 oct: root an octave lower')}
          {octave(12, '+1 oct: root an octave higher')}
          <p className="hint">{ROOT_ORIGINS[zone.rootFrom].long}</p>
        </div>
        <MixKnobs
          owner="Zone"
          values={zone}
          onChange={(change) => editEachSelected((each) => ({ ...each, ...change(each) }))}
        />
      </div>
    </Section>
  );
}
