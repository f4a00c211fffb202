import { useEffect, useState, type JSX } from 'react';
import {
  measure,
  nameOf,
  type Slot,
  type SlotMeasurement,
  type SlotSetting,
} from '../../state/lab/measurements';
import { messageOf } from '../../state/notices';
import { heatPixels } from './plots/heat';
import { HeatKey, Plot } from './plots/Plot';
import { evenAxis, frequencyAxis, signed } from './plots/scales';
import { useSlot } from './use-slot';

/** A knob that is being turned should not start a measurement at each step. */
const SETTLE_MS = 150;

interface Outcome {
  setting: SlotSetting;
  measurement?: SlotMeasurement;
  failure?: string;
}

function useMeasurement(setting: SlotSetting): Outcome {
  const [outcome, setOutcome] = useState<Outcome>({ setting });
  useEffect(() => {
    const controller = new AbortController();
    const settle = (found: Partial<Outcome>): void => {
      if (!controller.signal.aborted) setOutcome({ setting, ...found });
    };
    const timer = setTimeout(() => {
      measure(setting, controller.signal).then(
        (measurement) => settle({ measurement }),
        (error: unknown) => settle({ failure: messageOf(error) }),
      );
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [setting]);
  return outcome.setting === setting ? outcome : { setting };
}

function SweepPicture({ sweep: { columns } }: SlotMeasurement): JSX.Element {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  useEffect(() => {
    canvas?.getContext('2d')?.putImageData(new ImageData(heatPixels(columns), columns.length), 0, 0);
  }, [canvas, columns]);
  return <canvas className="heat" ref={setCanvas} width={columns.length} height={columns[0].length} />;
}

const ripple = (db: number): string =>
  `${Number(db.toPrecision(2)).toLocaleString('en', { maximumFractionDigits: 6 })} dB`;

const FIGURES: Record<string, (measurement: SlotMeasurement) => string> = {
  'Spur, up': ({ up }) => `${signed(up.spurDb, 1)} dB`,
  'Spur, down': ({ down }) => `${signed(down.spurDb, 1)} dB`,
  'Ripple, up': ({ up }) => ripple(up.rippleDb),
  'Ripple, down': ({ down }) => ripple(down.rippleDb),
  Cost: ({ nanosecondsPerFrame }) => `${nanosecondsPerFrame.toFixed(1)} ns`,
};

function SlotReport({ slot }: { slot: Slot }): JSX.Element {
  const setting = useSlot(slot);
  const { measurement, failure } = useMeasurement(setting);
  const sweep = measurement?.sweep;
  const letter = slot.toUpperCase();
  return (
    <section
      className="slot-report"
      data-slot={slot}
      aria-label={`Measurements of ${letter}`}
      aria-busy={!measurement && !failure}
    >
      <Plot
        title={
          <>
            <b className="slot-letter">{letter}</b> {nameOf(setting)}
          </>
        }
        description={`The spectrogram of a rising sine through ${nameOf(setting)}`}
        aside={<HeatKey />}
        x={
          sweep
            ? evenAxis(sweep.fromSemitones, sweep.toSemitones, 12, 'semitones')
            : { unit: 'semitones', ticks: [] }
        }
        y={frequencyAxis('linear', setting.sampleRate / 2)}
      >
        <div className="plot-data">
          {measurement ? (
            <SweepPicture {...measurement} />
          ) : (
            <p className="hint">{failure ?? 'Measuring…'}</p>
          )}
        </div>
      </Plot>
      <dl className="lab-figures">
        {Object.entries(FIGURES).map(([name, show]) => (
          <div key={name}>
            <dt className="hint">{name}</dt>
            <dd>{measurement ? show(measurement) : '–'}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function MeasuredView(): JSX.Element {
  return (
    <div className="measured">
      <SlotReport slot="a" />
      <SlotReport slot="b" />
      <p className="hint">
        One sine glides up five octaves, so a perfect interpolator draws one line; every other is an image or
        an alias. The figures are the worst over two octaves up and down, and cost is the time for one frame
        of one voice. The engine measures them here, on your computer.
      </p>
    </div>
  );
}
