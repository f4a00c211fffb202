import { useState, type JSX } from 'react';
import { CONTROL_IDS } from '../../instrument/parameters';
import type { Song } from '../../instrument/song';
import { getControls } from '../../state/controls';
import { useListening } from '../../state/listening';
import { usePatch } from '../../state/patch';
import { putKnobsBack, useSong } from '../../state/song';
import { exportSong } from '../../state/takes/export';
import { saveAsMidi } from '../../state/takes/midi-file';
import { useTempo } from '../../state/tempo';
import { Button, Section } from '../controls';
import { Channels } from './Channels';
import { ExportSongDialog } from './ExportSongDialog';
import { formatTime } from './time';
import { Timeline } from './Timeline';
import { Transport } from './Transport';

/** Shown once a take has left a knob or switch elsewhere than it found it. */
function PutKnobsBack(): JSX.Element | null {
  const before = useSong((state) => state.knobsBefore);
  usePatch((state) => state.patch.instrument.parameters);
  useListening();
  useTempo();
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
      <Channels song={song} />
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
      {isExporting && (
        <ExportSongDialog
          song={song}
          description={`“${song.name}” (${formatTime(song.seconds)}) on ${instrumentName}, as you hear it.`}
          render={(settings, options) => exportSong(song, settings, options)}
          onClose={() => setExporting(false)}
        />
      )}
    </Section>
  );
}
