import { useEffect, type JSX } from 'react';
import { EXPORT_FORMAT_IDS, EXPORT_FORMATS } from '../../instrument/export-formats';
import { usePatch } from '../../state/patch';
import { exportInstrument, useInstrumentExport } from '../../state/storage/export-instrument';
import { renameInstrument } from '../../state/storage/library';
import { Button, Segmented } from '../controls';

const FORMATS = EXPORT_FORMAT_IDS.map((value) => ({ value, label: EXPORT_FORMATS[value].label }));

export function ExportForm({ name }: { name: string }): JSX.Element {
  const { format, running, outcome } = useInstrumentExport();
  const instrument = usePatch((state) => state.patch.instrument);
  const shown = outcome?.instrument === instrument && outcome.format === format ? outcome : null;

  useEffect(() => {
    useInstrumentExport.setState({ isWatched: true });
    return () => useInstrumentExport.setState({ isWatched: false });
  }, []);

  function start(): void {
    renameInstrument(name);
    void exportInstrument(usePatch.getState().patch);
  }

  return (
    <section className="library-export" aria-label="For another sampler">
      <div className="library-export-row">
        <Segmented
          label="For another sampler"
          value={format}
          options={FORMATS}
          disabled={running !== null}
          onChange={(chosen) => useInstrumentExport.setState({ format: chosen })}
        />
        {running ? (
          <progress aria-label={`Exporting ${name}`} value={running.fraction} />
        ) : (
          <p className="hint">{EXPORT_FORMATS[format].players}</p>
        )}
        {/* One button for both, so that it keeps the focus. */}
        <Button
          icon={running ? 'close' : 'download'}
          disabled={!running && name === ''}
          onClick={running?.cancel ?? start}
        >
          {running ? 'Cancel' : 'Export a zip'}
        </Button>
      </div>
      <div role="status">
        {shown && (
          <p className={shown.hasFailed ? 'library-export-failure' : undefined}>
            {shown.message}
            {shown.losses.length > 0 && ' Not carried over:'}
          </p>
        )}
        {shown && shown.losses.length > 0 && (
          <ul className="hint">
            {shown.losses.map((loss) => (
              <li key={loss}>{loss}</li>
            ))}
          </ul>
        )}
      </div>
    </section>
  );
}
