import { useState, type JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { exportSample } from '../../state/sample-editing';
import { Button, Toggle } from '../controls';
import { ExportDialog } from '../takes/ExportDialog';
import { formatRate } from '../waveform/describe';

const isEdited = ({ start, end, startFade, endFade, reverse, gainDb }: Zone, { frames }: Sample): boolean =>
  end - start < frames || startFade + endFade > 0 || reverse || gainDb !== 0;

export function ExportSampleButton({ zone, sample }: { zone: Zone; sample: Sample }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const [wantsEdits, setWantsEdits] = useState(true);
  const asEdited = wantsEdits && isEdited(zone, sample);
  const what = asEdited ? 'What this zone plays of' : 'All of';
  return (
    <>
      <Button icon="download" onClick={() => setOpen(true)}>
        Export WAV…
      </Button>
      {isOpen && (
        <ExportDialog
          name={sample.name.replace(/\.[a-z][a-z\d]{1,3}$/i, '')}
          description={`${what} “${sample.name}” at ${formatRate(sample.sampleRate)}, with this zone’s root and loop.`}
          render={(settings, options) => exportSample({ zone, settings, asEdited }, options)}
          onClose={() => setOpen(false)}
        >
          {isEdited(zone, sample) && (
            <Toggle
              label="With trim, fades, level and direction"
              checked={wantsEdits}
              onChange={setWantsEdits}
            />
          )}
        </ExportDialog>
      )}
    </>
  );
}
