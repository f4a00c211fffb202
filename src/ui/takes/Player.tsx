import { useState, type JSX } from 'react';
import { CONTROL_IDS } from '../../instrument/parameters';
import type { Song } from '../../instrument/song';
import { getControls } from '../../state/controls';
import { useListening } from '../../state/listening';
import { usePatch } from '../../state/patch';
import { putKnobsBack, useSong } from '../../state/song';
import { saveAsMidi } from '../../state/takes/midi-file';
import { Button, Section } from '../controls';
import { ExportSongDialog } from './ExportSongDialog';
import { Timeline } from './Timeline';
import { Transport } from './Transport';

/** Shown once a take has left a knob or switch elsewhere than it found it. */
function PutKnobsBack(): JSX.Element | null {
  const before = useSong((state) => state.knobsBefore);
  usePatch((state) => state.patch.instrument.parameters);
  useListening();
  const now = getControls();
  if (!before || CONTROL_IDS.every((id) => before[id] === now[id])) return null;
  return (
    <Button
      variant="quiet"
      icon="undo"
      title="As they stood before the take played"
      onClick={() => void putKnobsBack()}
    >
      Put the knobs back
    </Button>
  );
}

export function Player({ song }: { song: Song }): JSX.Element {
  const [isExporting, setExporting] = useState(false);
  const instrumentName = usePatch((state) => state.patch.instrument.name);
  return (
    <Section title="Player" className="song-player">
      <div className="row song-heading">
        <p className="truncated">
          <strong className="song-name">{song.name}</strong> <span className="hint">on {instrumentName}</span>
        </p>
        <PutKnobsBack />
      </div>
      <Timeline song={song} />
      <div className="row song-controls">
        <Transport song={song} />
        <div className="row">
          <Button icon="download" onClick={() => void saveAsMidi(song)}>
            Save as MIDI
          </Button>
          <Button icon="download" onClick={() => setExporting(true)}>
            Export WAV…
          </Button>
        </div>
      </div>
      {isExporting && <ExportSongDialog song={song} onClose={() => setExporting(false)} />}
    </Section>
  );
}
