import type { JSX } from 'react';
import { decibels } from '../../dsp/decibels';
import { clamp } from '../../instrument/units';
import { useRecorder, useThreshold } from '../../state/sampling/recorder';
import { Toggle } from '../controls';
import { formatValue } from '../controls/format';

const FLOOR_DB = -60;

function Meter(): JSX.Element {
  const levelDb = useRecorder(({ peak }) => Math.round(clamp(decibels(peak), FLOOR_DB, 0)));
  const hasClipped = useRecorder((recorder) => recorder.hasClipped);
  return (
    <div
      className={hasClipped ? 'clipped' : undefined}
      role="meter"
      aria-label="Input level"
      aria-valuemin={FLOOR_DB}
      aria-valuemax={0}
      aria-valuenow={levelDb}
      aria-valuetext={`${levelDb} dB`}
    >
      <div style={{ scale: `${1 - levelDb / FLOOR_DB} 1` }} />
    </div>
  );
}

/** The threshold is set on the meter itself, where the room's noise can be seen under it. */
export function InputLevel(): JSX.Element {
  const { isOn, levelDb } = useThreshold();
  const hasStarted = useRecorder(({ status }) => status === 'recording');
  const text = formatValue(levelDb, 'dB').replace('.0', '');
  return (
    <div className="recorder-level">
      <div className="input-meter">
        <Meter />
        {isOn && (
          <input
            type="range"
            aria-label="Threshold"
            aria-valuetext={text}
            title="Recording starts when the level passes this mark"
            min={FLOOR_DB}
            max={0}
            value={levelDb}
            disabled={hasStarted}
            onChange={({ target }) => useThreshold.setState({ levelDb: target.valueAsNumber })}
          />
        )}
      </div>
      <Toggle
        label={isOn ? `Start on sound, at ${text}` : 'Start on sound'}
        checked={isOn}
        disabled={hasStarted}
        onChange={(on) => useThreshold.setState({ isOn: on })}
      />
    </div>
  );
}
