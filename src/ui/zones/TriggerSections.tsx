import type { JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { readTypedNumber, type Unread } from '../../instrument/typed-number';
import type { Trigger, Zone } from '../../instrument/zone';
import { setKeySwitch } from '../../instrument/zone-edits';
import { editInstrument, usePatch } from '../../state/patch';
import { useSelection } from '../../state/selection';
import { editEachSelected, setOnSelected } from '../../state/zone-editing';
import { Section, Select, type Option } from '../controls';
import { NumberField } from '../controls/NumberField';
import { parseNote } from './words';

const TRIGGERS: Option<Trigger>[] = [
  { value: 'attack', label: 'Key down' },
  { value: 'release', label: 'Note end, after the pedal' },
  { value: 'release-key', label: 'Key up, even with pedal' },
  { value: 'first', label: 'First note of a phrase' },
  { value: 'legato', label: 'Legato notes only' },
];
const byController = ({ startedBy: [{ controller }] }: Zone): Option<Trigger> => ({
  value: 'controller',
  label: controller < 128 ? `Controller ${controller}` : 'Pressure or bend',
});
const MOST_TURNS = 100;
const MOST_GROUPS = 9999;

interface OptionalFieldProps {
  label: string;
  value: number | null;
  min: number;
  max: number;
  format?(value: number): string;
  parse?(text: string): number | Unread | null;
  onChange(value: number | null): void;
}

/** One step below its least value lies "None", which an empty field gives too. */
function OptionalField({
  value,
  min,
  format = String,
  parse = (text) => readTypedNumber(text, { isWhole: true }),
  onChange,
  ...rest
}: OptionalFieldProps): JSX.Element {
  const none = min - 1;
  return (
    <NumberField
      {...rest}
      min={none}
      value={value ?? none}
      format={(shown) => (shown === none ? 'None' : format(shown))}
      parse={(text) => (/^\s*(none|off)?\s*$/i.test(text) ? none : parse(text))}
      onChange={(next) => onChange(next === none ? null : next)}
    />
  );
}

const setTurn = (position: number): void =>
  editEachSelected((zone) => ({
    ...zone,
    sequence: { position, length: Math.max(position, zone.sequence.length) },
  }));
const setTurns = (length: number): void =>
  editEachSelected((zone) => ({
    ...zone,
    sequence: { position: Math.min(length, zone.sequence.position), length },
  }));

const AS_PERCENT = { suffix: '%', min: 0, max: 100 };

/** Each note makes one draw for all its zones, so those whose shares do not overlap never sound together. */
const setChance = (chance: number): void =>
  editEachSelected((zone) => {
    const from = Math.min(zone.random[0], 1 - chance);
    return { ...zone, random: [from, from + chance] };
  });
const setChanceStart = (from: number): void =>
  editEachSelected((zone) => ({
    ...zone,
    random: [from, Math.min(1, from + zone.random[1] - zone.random[0])],
  }));

export function TurnsSection({ zone }: { zone: Zone }): JSX.Element {
  const { position, length } = zone.sequence;
  const [from, below] = zone.random;
  return (
    <Section title="Round robin and chance" className="zone-turns">
      <div className="zone-fields">
        <NumberField label="Plays on hit" value={position} min={1} max={MOST_TURNS} onChange={setTurn} />
        <NumberField label="Out of every" value={length} min={1} max={MOST_TURNS} onChange={setTurns} />
        <NumberField
          label="Chance to play"
          {...AS_PERCENT}
          value={Math.round(100 * (below - from))}
          onChange={(percent) => setChance(percent / 100)}
        />
        <NumberField
          label="Share starts at"
          {...AS_PERCENT}
          value={Math.round(100 * from)}
          onChange={(percent) => setChanceStart(percent / 100)}
        />
      </div>
    </Section>
  );
}

export function TriggerSection({ zone }: { zone: Zone }): JSX.Element {
  const defaultKeySwitch = usePatch((state) => state.patch.instrument.defaultKeySwitch);
  const asNote = { min: 0, max: 127, format: noteName, parse: parseNote };
  return (
    <Section title="Starting and stopping" className="zone-trigger">
      <div className="zone-fields">
        <Select
          label="Starts on"
          value={zone.trigger}
          options={zone.startedBy.length > 0 ? [...TRIGGERS, byController(zone)] : TRIGGERS}
          onChange={(trigger) => setOnSelected({ trigger })}
        />
        <OptionalField
          label="In choke group"
          value={zone.group || null}
          min={1}
          max={MOST_GROUPS}
          onChange={(group) => setOnSelected({ group: group ?? 0 })}
        />
        <OptionalField
          label="Needs key switch"
          value={zone.keySwitch?.last?.[0] ?? null}
          {...asNote}
          onChange={(key) =>
            editInstrument((instrument) => setKeySwitch(instrument, useSelection.getState().zoneIds, key))
          }
        />
        <NumberField
          label="Softer if held long"
          suffix="dB/s"
          value={zone.releaseDecayDbPerSecond}
          min={0}
          max={200}
          step={0.5}
          disabled={!zone.trigger.startsWith('release')}
          onChange={(releaseDecayDbPerSecond) => setOnSelected({ releaseDecayDbPerSecond })}
        />
        <OptionalField
          label="Cut off by group"
          value={zone.chokedBy}
          min={1}
          max={MOST_GROUPS}
          onChange={(chokedBy) => setOnSelected({ chokedBy })}
        />
        <OptionalField
          label="Default key switch"
          value={defaultKeySwitch}
          {...asNote}
          onChange={(key) => editInstrument((instrument) => ({ ...instrument, defaultKeySwitch: key }))}
        />
      </div>
    </Section>
  );
}
