import { useState, type JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { usePatch } from '../../state/patch';
import { exportSample } from '../../state/takes/export';
import { Button } from '../controls';
import { ExportDialog } from './ExportDialog';

export function ExportSampleButton({ zone }: { zone: Zone }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { name, sampleRate } = usePatch((state) => state.patch.instrument.samples[zone.sampleId]);
  return (
    <>
      <Button icon="download" onClick={() => setOpen(true)}>
        Export WAV…
      </Button>
      {isOpen && (
        <ExportDialog
          name={name.replace(/\.[a-z][a-z\d]{1,3}$/i, '')}
          description={`All of “${name}” at ${Math.round(sampleRate) / 1000} kHz, with this zone’s root and loop.`}
          render={(settings, options) => exportSample(zone, settings, options)}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
