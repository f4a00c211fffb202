import { useEffect, useRef, useState, type JSX } from 'react';
import { HIGHEST_RATE, LOWEST_RATE } from '../../dsp/converter/rates';
import type { Sample } from '../../instrument/sample';
import type { Decibels } from '../../instrument/units';
import { adoptCopies, resample, type Resampled } from '../../state/sample-editing';
import { Button, Dialog, Select, Toggle, takeFocus } from '../controls';
import { NumberField } from '../controls/NumberField';
import { formatRate } from '../waveform/describe';

const USUAL_RATES = [8000, 11025, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 192000];

interface ResampleDialogProps {
  zoneId: string;
  sample: Sample;
  onClose(): void;
}

export function ResampleDialog({ zoneId, sample, onClose }: ResampleDialogProps): JSX.Element {
  const [sampleRate, setSampleRate] = useState(sample.sampleRate === 48000 ? 44100 : 48000);
  const [q30, setQ30] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const [overs, setOvers] = useState<Resampled | null>(null);
  const rates = [...new Set([...USUAL_RATES, sampleRate])].sort((a, b) => a - b);
  const job = useRef<AbortController | null>(null);
  useEffect(() => () => job.current?.abort(), []);

  function adopt(result: Resampled): void {
    adoptCopies(result, 'converted');
    onClose();
  }

  async function run(gainDb?: Decibels): Promise<void> {
    setBusy(true);
    job.current = new AbortController();
    const result = await resample(zoneId, { sampleRate, q30, gainDb }, job.current);
    if (job.current.signal.aborted) return;
    setBusy(false);
    if (!result) onClose();
    else if (result.gainToFitDb < 0 && gainDb === undefined) setOvers(result);
    else adopt(result);
  }

  return (
    <Dialog title="Convert the sample rate" onClose={onClose}>
      <p>
        Converts “{sample.name}” from {formatRate(sample.sampleRate)} to another rate. Its pitch stays the
        same, and its loop stays in tune.
      </p>
      {overs ? (
        <>
          <p role="alert" className="resample-overs">
            At {formatRate(sampleRate)} it peaks {(20 * Math.log10(overs.peak)).toFixed(2)} dB over full
            scale. It is kept in floating point, so nothing is clipped until it is exported with 16 or 24
            bits.
          </p>
          <div className="row resample-actions">
            <Button disabled={isBusy} onClick={() => adopt(overs)}>
              Keep the level
            </Button>
            <Button
              variant="primary"
              ref={takeFocus}
              disabled={isBusy}
              onClick={() => run(overs.gainToFitDb)}
            >
              Lower by {(-overs.gainToFitDb).toFixed(1)} dB
            </Button>
          </div>
        </>
      ) : (
        <>
          <div className="sample-fields">
            <Select
              label="New rate"
              value={sampleRate}
              options={rates.map((value) => ({ value, label: formatRate(value) }))}
              disabled={isBusy}
              onChange={(rate) => setSampleRate(rate)}
            />
            <NumberField
              label="Exact rate"
              suffix="Hz"
              value={sampleRate}
              min={LOWEST_RATE}
              max={HIGHEST_RATE}
              disabled={isBusy}
              onChange={setSampleRate}
            />
            <Toggle label="XCORE-Q30 arithmetic" checked={q30} disabled={isBusy} onChange={setQ30} />
          </div>
          <div className="row resample-actions">
            <Button variant="primary" data-autofocus disabled={isBusy} onClick={() => run()}>
              Convert
            </Button>
          </div>
        </>
      )}
    </Dialog>
  );
}
