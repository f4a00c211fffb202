import { useRef, type JSX } from 'react';
import { tuningName } from '../../instrument/tuning';
import { inputFiles, openFiles } from '../../state/open';
import { usePatch } from '../../state/patch';
import { setTuning } from '../../state/tuning';
import { Button, ControlKnob, Section } from '../controls';

function Scale(): JSX.Element {
  const tuning = usePatch(({ patch }) => patch.instrument.tuning);
  const input = useRef<HTMLInputElement>(null);
  const name = tuning && tuningName(tuning);
  const steps = tuning?.scale && `, ${tuning.scale.cents.length} steps`;
  return (
    <>
      <Button
        variant="quiet"
        className={`scale-name ${tuning ? 'is-set' : ''}`}
        title={
          tuning
            ? `${name}${steps ?? ''}. Click to open another.`
            : 'Open a Scala tuning (.scl, .kbm), or drop one'
        }
        onClick={() => input.current?.click()}
      >
        <span className="truncated">{name ?? 'Scale…'}</span>
      </Button>
      {tuning && (
        <Button variant="quiet" icon="close" label="Clear the tuning" onClick={() => setTuning(() => null)} />
      )}
      <input
        ref={input}
        type="file"
        accept=".scl,.kbm"
        multiple
        hidden
        onChange={({ target }) => {
          if (target.files?.length) void openFiles(inputFiles(target.files));
          target.value = '';
        }}
      />
    </>
  );
}

export function TuningSection(): JSX.Element {
  return (
    <Section title="Tuning" className="play-tuning" actions={<Scale />}>
      <div className="knobs">
        <ControlKnob id="transposeSemitones" compact />
        <ControlKnob id="fineTuneCents" compact />
        <ControlKnob id="a4Hz" format={(hertz) => `${Number(hertz.toFixed(1))} Hz`} compact />
        <ControlKnob id="bendRangeSemitones" compact />
        <div className="phone-only">
          <ControlKnob id="volumeDb" compact />
        </div>
      </div>
    </Section>
  );
}
