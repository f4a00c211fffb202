// Fields show the current zone, and set every selected one.
import type { JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { clamp, type MidiNote } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import { KEY_LIMITS, VELOCITY_LIMITS } from '../../instrument/zone-edits';
import { editEachSelected, setOnSelected } from '../../state/zone-editing';
import { Button, Knob, Section, Toggle } from '../controls';
import { NumberField } from '../controls/NumberField';
import { parseValue } from '../controls/format';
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
    <Section title="Range" className="zone-range">
      <div className="zone-fields">
        <RangeEnd zone={zone} axis="keys" end={0} label="Low key" />
        <RangeEnd zone={zone} axis="keys" end={1} label="High key" />
        <RangeEnd zone={zone} axis="velocities" end={0} label="Low velocity" />
        <RangeEnd zone={zone} axis="velocities" end={1} label="High velocity" />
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

const semitonesOf = (zone: Zone): number => Math.round(zone.tuneCents / 100) || 0;
const centsOf = (zone: Zone): number => zone.tuneCents - 100 * semitonesOf(zone);
/** Short of 50, so that the two parts of a tuning never trade places under the hand. */
const MOST_FINE_CENTS = 49.9;

const setTranspose = (semitones: number): void =>
  editEachSelected((zone) => ({ ...zone, tuneCents: 100 * Math.round(semitones) + centsOf(zone) }));
const setFineTune = (cents: number): void =>
  editEachSelected((zone) => ({ ...zone, tuneCents: 100 * semitonesOf(zone) + cents }));

function formatPan(pan: number): string {
  const percent = Math.round(100 * Math.abs(pan));
  return percent === 0 ? 'Centre' : `${percent} ${pan < 0 ? 'L' : 'R'}`;
}

function parsePan(text: string): number | null {
  if (/^c/i.test(text)) return 0;
  const pan = parseValue(text.replace(/(l|left|r|right)\s*$/i, ''), { unit: 'fraction' });
  if (typeof pan !== 'number') return null;
  return /l/i.test(text) ? -Math.abs(pan) : pan;
}

export function SoundSection({ zone }: { zone: Zone }): JSX.Element {
  const octave = (by: number, label: string): JSX.Element => (
    <Button
      label={label}
      disabled={clamp(zone.root + by, ...KEY_LIMITS) !== zone.root + by}
      onClick={() => setRoot(zone, zone.root + by)}
    >
      {by < 0 ? '−12' : '+12'}
    </Button>
  );
  return (
    <Section
      title="Pitch and level"
      className="zone-sound"
      actions={
        <Toggle
          label="Key tracking"
          checked={zone.keyTrackingCents !== 0}
          onChange={(on) => setOnSelected({ keyTrackingCents: on ? 100 : 0 })}
        />
      }
    >
      <div className="zone-pitch">
        <div className="zone-root">
          <NumberField
            label="Root"
            value={zone.root}
            min={KEY_LIMITS[0]}
            max={KEY_LIMITS[1]}
            decimals={4}
            format={formatRoot}
            parse={parseNote}
            onChange={(root) => setRoot(zone, root)}
          />
          {octave(-12, '−12: root an octave lower')}
          {octave(12, '+12: root an octave higher')}
          <p className="hint">{ROOT_ORIGINS[zone.rootFrom].long}</p>
        </div>
        <Knob
          label="Zone transpose"
          caption="Transpose"
          unit="st"
          min={-48}
          max={48}
          initial={0}
          value={semitonesOf(zone)}
          onChange={setTranspose}
        />
        <Knob
          label="Zone tuning"
          caption="Tune"
          unit="ct"
          min={-MOST_FINE_CENTS}
          max={MOST_FINE_CENTS}
          initial={0}
          value={centsOf(zone)}
          onChange={setFineTune}
        />
        <Knob
          label="Zone gain"
          caption="Gain"
          unit="dB"
          min={-60}
          max={24}
          initial={0}
          value={zone.gainDb}
          onChange={(gainDb) => setOnSelected({ gainDb })}
        />
        <Knob
          label="Zone pan"
          caption="Pan"
          unit="fraction"
          min={-1}
          max={1}
          initial={0}
          value={zone.pan}
          format={formatPan}
          parse={parsePan}
          onChange={(pan) => setOnSelected({ pan })}
        />
      </div>
    </Section>
  );
}
