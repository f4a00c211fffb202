import { useEffect, useRef, useState, type JSX, type ReactNode } from 'react';
import { gainToFitDb } from '../../dsp/converter/rates';
import { decibels } from '../../dsp/decibels';
import type { JobOptions } from '../../instrument/progress';
import type { Decibels } from '../../instrument/units';
import { download } from '../../state/download';
import { messageOf } from '../../state/notices';
import { readPreference, writePreference } from '../../state/preferences';
import type { ExportedWav, WavSettings } from '../../state/takes/export';
import { Button, Dialog, Segmented } from '../controls';
import './export.css';

type Format = WavSettings['format'];

const FORMATS: { value: Format; label: string }[] = [
  { value: 's16', label: '16 bits' },
  { value: 's24', label: '24 bits' },
  { value: 'f32', label: '32-bit float' },
];
const FORMAT_PREFERENCE = 'export-format.1';

interface ExportDialogProps {
  /** The file's name, without its extension. */
  name: string;
  description: string;
  render(settings: { format: Format; gainDb: Decibels }, options: JobOptions): Promise<ExportedWav>;
  onClose(): void;
  /** Further settings. */
  children?: ReactNode;
}

type Stage =
  | { kind: 'choosing'; failure?: string }
  | { kind: 'working'; fraction: number }
  | { kind: 'overs'; wav: ExportedWav; gainDb: Decibels };

/** Asks for a format, shows the progress, and offers a lower gain before it saves a file with overs. */
export function ExportDialog({
  name,
  description,
  render,
  onClose,
  children,
}: ExportDialogProps): JSX.Element {
  const [format, setFormat] = useState(
    () => FORMATS.find(({ value }) => value === readPreference(FORMAT_PREFERENCE))?.value ?? 's24',
  );
  const [stage, setStage] = useState<Stage>({ kind: 'choosing' });
  const job = useRef<AbortController>(null);
  useEffect(() => () => job.current?.abort(), []);

  function save({ blob }: ExportedWav): void {
    download(blob, `${name}.wav`);
    onClose();
  }

  async function start(gainDb: Decibels): Promise<void> {
    const { signal } = (job.current = new AbortController());
    const onProgress: JobOptions['onProgress'] = ({ fraction }) =>
      signal.aborted || setStage({ kind: 'working', fraction });
    writePreference(FORMAT_PREFERENCE, format);
    setStage({ kind: 'working', fraction: 0 });
    try {
      const wav = await render({ format, gainDb }, { signal, onProgress });
      signal.throwIfAborted();
      if (wav.overs === 0) save(wav);
      else setStage({ kind: 'overs', wav, gainDb: gainDb + gainToFitDb(wav.peak) });
    } catch (error) {
      if (!signal.aborted) setStage({ kind: 'choosing', failure: messageOf(error) });
    }
  }

  function cancel(): void {
    job.current?.abort();
    setStage({ kind: 'choosing' });
  }

  // One button changes its job from stage to stage, so that the keyboard's focus stays on it.
  const [mainLabel, mainAction] =
    stage.kind === 'overs'
      ? [`Lower by ${(-stage.gainDb).toFixed(1)} dB`, () => void start(stage.gainDb)]
      : stage.kind === 'working'
        ? ['Cancel', cancel]
        : ['Export', () => void start(0)];

  return (
    <Dialog title="Export WAV" className="export" onClose={onClose}>
      <p className="export-description">{description}</p>
      <fieldset disabled={stage.kind !== 'choosing'}>
        <Segmented label="Format" value={format} options={FORMATS} onChange={setFormat} />
        {children}
      </fieldset>
      {stage.kind === 'choosing' && stage.failure && (
        <p role="alert" className="export-failure">
          {stage.failure}
        </p>
      )}
      {stage.kind === 'overs' && (
        <p role="alert" className="export-overs">
          {stage.wav.overs.toLocaleString('en')} of its samples pass full scale, by up to{' '}
          {decibels(stage.wav.peak).toFixed(2)} dB.{' '}
          {format === 'f32'
            ? 'A float file keeps them, but a player may clip them.'
            : 'As it is, they are clipped.'}
        </p>
      )}
      <div className="row export-actions">
        {stage.kind === 'working' && <progress aria-label="Exporting" value={stage.fraction} />}
        {stage.kind === 'overs' && <Button onClick={() => save(stage.wav)}>Save as it is</Button>}
        <Button variant={stage.kind === 'working' ? 'plain' : 'primary'} data-autofocus onClick={mainAction}>
          {mainLabel}
        </Button>
      </div>
    </Dialog>
  );
}
