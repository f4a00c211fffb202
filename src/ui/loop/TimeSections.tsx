import type { JSX } from 'react';
import { tapTempo } from '../../state/loop/commands';
import { BAR_CHOICES, fitsInto, MOST_BEATS_PER_BAR } from '../../state/loop/loop';
import { canSwing, GRIDS, SWING, type Quantising } from '../../state/loop/quantise';
import { changeLoop, currentLoop, useLoop } from '../../state/loop/store';
import { CLICK_LEVEL_DB, MOST_COUNT_IN_BARS } from '../../state/time/metronome';
import { useLoopPhase, useMetronome } from '../../state/time/status';
import { Button, ControlKnob, Knob, Section, Select, Toggle } from '../controls';

const METRES = Array.from({ length: MOST_BEATS_PER_BAR }, (_, index) => ({
  value: index + 1,
  label: `${index + 1}/4`,
}));
const COUNT_INS = Array.from({ length: MOST_COUNT_IN_BARS + 1 }, (_, value) => ({
  value,
  label: value === 0 ? 'None' : value === 1 ? '1 bar' : `${value} bars`,
}));
const GRID_OPTIONS = GRIDS.map((value) => ({
  value,
  label: value === 'off' ? 'Off' : value.replace('T', ' triplet'),
}));

export function TempoSection(): JSX.Element {
  const loop = useLoop((state) => state.loop);
  const phase = useLoopPhase((state) => state.phase);
  const isRecording = phase !== 'stopped' && phase !== 'playing';
  const bars = BAR_CHOICES.map((value) => ({
    value,
    label: String(value),
    disabled: !fitsInto(loop, value),
  }));
  return (
    <Section title="Time">
      <div className="looper-settings">
        <ControlKnob id="tempoBpm" />
        {/* A tap counts as the finger lands. A click without a pointer comes from the keyboard. */}
        <Button
          className="looper-tap"
          label="Tap the tempo"
          onPointerDown={({ button }) => button === 0 && tapTempo()}
          onClick={({ detail, isTrusted }) => detail === 0 && isTrusted && tapTempo()}
        >
          Tap
        </Button>
        <Select
          label="Bars"
          value={loop.bars}
          options={bars}
          disabled={isRecording}
          onChange={(value) => changeLoop({ bars: value })}
        />
        <Select
          label="Metre"
          value={loop.beatsPerBar}
          options={METRES}
          disabled={isRecording || loop.passes.length > 0}
          onChange={(beatsPerBar) => useMetronome.setState({ beatsPerBar })}
        />
      </div>
    </Section>
  );
}

export function MetronomeSection(): JSX.Element {
  const { isOn, clicksInFirstPass, countInBars, levelDb } = useMetronome();
  const change = useMetronome.setState;
  return (
    <Section title="Click">
      <div className="looper-settings">
        <div className="looper-switches">
          <Toggle label="Metronome" checked={isOn} onChange={(on) => change({ isOn: on })} />
          <Toggle
            label="Click in first pass"
            checked={isOn || clicksInFirstPass}
            disabled={isOn}
            onChange={(on) => change({ clicksInFirstPass: on })}
          />
        </div>
        <Select
          label="Count-in"
          value={countInBars}
          options={COUNT_INS}
          onChange={(value) => change({ countInBars: value })}
        />
        <Knob
          {...CLICK_LEVEL_DB}
          label="Click level"
          unit="dB"
          value={levelDb}
          onChange={(value) => change({ levelDb: value })}
        />
      </div>
    </Section>
  );
}

const quantise = (change: Partial<Quantising>): void =>
  changeLoop({ quantising: { ...currentLoop().quantising, ...change } });

export function QuantiseSection(): JSX.Element {
  const { grid, strength, swing } = useLoop(({ loop }) => loop.quantising);
  return (
    <Section title="Quantise">
      <div className="looper-settings">
        <Select
          label="Grid"
          value={grid}
          options={GRID_OPTIONS}
          onChange={(value) => quantise({ grid: value })}
        />
        <Knob
          {...{ label: 'Strength', unit: 'fraction', min: 0, max: 1, initial: 1 }}
          value={strength}
          dimmed={grid === 'off'}
          onChange={(value) => quantise({ strength: value })}
        />
        <Knob
          {...{ label: 'Swing', unit: 'fraction', ...SWING, initial: SWING.min }}
          value={swing}
          dimmed={!canSwing(grid)}
          onChange={(value) => quantise({ swing: value })}
        />
      </div>
    </Section>
  );
}
