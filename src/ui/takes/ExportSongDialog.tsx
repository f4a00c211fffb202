import { useState, type JSX } from 'react';
import { HIGHEST_RATE, LOWEST_RATE } from '../../dsp/converter/rates';
import type { JobOptions } from '../../instrument/progress';
import type { Song } from '../../instrument/song';
import type { Hertz } from '../../instrument/units';
import { heardRate, type ExportedWav, type WavSettings } from '../../state/takes/export';
import { Select, Toggle } from '../controls';
import { NumberField } from '../controls/NumberField';
import { ExportDialog } from './ExportDialog';

const USUAL_RATES = [8, 16, 22.05, 32, 44.1, 48, 88.2, 96, 176.4, 192, 384, 768].map((kHz) =>
  Math.round(kHz * 1000),
);
const OTHER = 0;

const rateLabel = (rate: Hertz): string => `${rate / 1000} kHz`;
const RATE_OPTIONS = [
  ...USUAL_RATES.map((value) => ({ value, label: rateLabel(value) })),
  { value: OTHER, label: 'Other…' },
];

interface ExportSongDialogProps {
  song: Song;
  description: string;
  render(settings: WavSettings, options: JobOptions): Promise<ExportedWav>;
  onClose(): void;
}

export function ExportSongDialog({ song, description, render, onClose }: ExportSongDialogProps): JSX.Element {
  const heard = heardRate(song);
  const [choice, setChoice] = useState(USUAL_RATES.includes(heard) ? heard : OTHER);
  const [typedRate, setTypedRate] = useState(heard);
  const [q30, setQ30] = useState(false);
  const sampleRate = choice === OTHER ? typedRate : choice;
  const isConverted = sampleRate !== heard;

  return (
    <ExportDialog
      name={song.name}
      description={description}
      render={(settings, options) => render({ ...settings, sampleRate, q30 }, options)}
      onClose={onClose}
    >
      <Select label="Sample rate" value={choice} options={RATE_OPTIONS} onChange={setChoice} />
      {choice === OTHER && (
        <NumberField
          label="Other rate"
          suffix="Hz"
          value={typedRate}
          min={LOWEST_RATE}
          max={HIGHEST_RATE}
          onChange={setTypedRate}
        />
      )}
      <div className="row export-conversion">
        <Toggle
          label="Convert in XCORE-Q30"
          checked={q30 && isConverted}
          disabled={!isConverted}
          onChange={setQ30}
        />
        <span className="hint">
          {isConverted
            ? `Played at ${rateLabel(heard)}, then converted.`
            : `It plays at ${rateLabel(heard)}, so nothing is converted.`}
        </span>
      </div>
    </ExportDialog>
  );
}
