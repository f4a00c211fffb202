import { useMemo, type JSX } from 'react';
import { noteName } from '../../instrument/note-name';
import { padNumber } from '../../instrument/pads/banks';
import { settingsOf, zonesOfPad, type PadSettings } from '../../instrument/pads/pad-edits';
import type { MidiNote } from '../../instrument/units';
import { editPad, emptyPad, startKit, usePads } from '../../state/pads/pads';
import { placeFiles } from '../../state/pads/placing';
import { usePatch } from '../../state/patch';
import { isBusy, useRecorder } from '../../state/sampling/recorder';
import { openRecorder } from '../../state/sampling/setup';
import { Button, Select, Toggle } from '../controls';
import { FileButton } from '../files/FileButton';
import { MixKnobs } from '../zones/MixKnobs';

const CHOKE_GROUPS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

function Settings({ note, settings }: { note: MidiNote; settings: PadSettings }): JSX.Element {
  const zones = usePatch(({ patch }) => patch.instrument.zones);
  // A library numbers its groups as it likes.
  const groups = useMemo(
    () => new Set([...CHOKE_GROUPS, settings.chokeGroup, ...zones.map(({ chokedBy }) => chokedBy ?? 0)]),
    [zones, settings.chokeGroup],
  );
  return (
    <div className="pad-settings">
      <MixKnobs owner="Pad" values={settings} onChange={(change) => editPad(note, change(settings))} />
      <div className="pad-switches">
        <Toggle
          label="Reverse pad"
          checked={settings.reverse}
          onChange={(reverse) => editPad(note, { reverse })}
        >
          Reverse
        </Toggle>
        <div title="Pads in one choke group cut each other off, as a closed hi-hat does an open one">
          <Select
            label="Choke group"
            hideLabel
            value={settings.chokeGroup}
            options={[...groups]
              .sort((a, b) => a - b)
              .map((value) => ({ value, label: value ? `Choke ${value}` : 'No choke' }))}
            onChange={(chokeGroup) => editPad(note, { chokeGroup })}
          />
        </div>
      </div>
    </div>
  );
}

/** The settings of the pad that was struck last, and the ways to give it a sound. */
export function PadControls({ names }: { names: Map<MidiNote, string> }): JSX.Element {
  const home = usePads((pads) => pads.home);
  const note = usePads((pads) => pads.current);
  const isRecording = useRecorder(isBusy);
  const allZones = usePatch(({ patch }) => patch.instrument.zones);
  const zones = zonesOfPad(allZones, note);
  return (
    <section className="pad-controls" aria-label="Pad controls">
      <header>
        <h2 className="truncated">
          <span className="legend">Pad {padNumber(note, home)}</span> {names.get(note) ?? 'Empty'}{' '}
          <span className="hint">key {noteName(note)}</span>
        </h2>
        <FileButton
          icon="open"
          label="Load files onto this pad"
          inputLabel="Files for the pad"
          onFiles={(files) => void placeFiles(files, note)}
        >
          <span>Load</span>
        </FileButton>
        <Button
          icon="microphone"
          label="Record onto this pad"
          disabled={isRecording}
          onClick={() => openRecorder('microphone', note)}
        >
          <span>Record</span>
        </Button>
        <Button
          icon="loop"
          label="Resample what is playing onto this pad"
          disabled={isRecording}
          onClick={() => openRecorder('output', note)}
        >
          <span>Resample</span>
        </Button>
        <Button
          variant="quiet"
          icon="trash"
          label="Empty this pad"
          disabled={zones.length === 0}
          onClick={() => emptyPad(note)}
        />
        <Button
          variant="quiet"
          title="Start with sixteen empty pads"
          disabled={allZones.length === 0}
          onClick={() => void startKit()}
        >
          New kit
        </Button>
      </header>
      {zones.length > 0 ? (
        <Settings note={note} settings={settingsOf(zones)} />
      ) : (
        <p className="pad-settings hint">
          Load, record or drop a sound onto this pad. Several files fill the pads in order.
        </p>
      )}
    </section>
  );
}
