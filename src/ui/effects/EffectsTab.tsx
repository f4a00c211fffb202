import type { JSX } from 'react';
import { PARAMETERS } from '../../instrument/parameters';
import { beatsOf, secondsOfBeats } from '../../instrument/tempo';
import { setControl } from '../../state/controls';
import { usePatch } from '../../state/patch';
import { ControlKnob, Section, Select, Toggle } from '../controls';
import './effects.css';
import { ChorusPicture, DelayPicture, ReverbPicture } from './pictures';

const SYNC_OPTIONS = PARAMETERS.delaySync.choices.map((value) => ({
  value,
  label: value === 'off' ? 'Free time' : value.replace('.', ' dotted').replace('T', ' triplet'),
}));

export default function EffectsTab(): JSX.Element {
  const parameters = usePatch(({ patch }) => patch.instrument.parameters);
  const { delaySync, delayPingPong, midiSends, tempoBpm } = parameters;
  const isSynced = delaySync !== 'off';
  const delaySeconds = isSynced ? secondsOfBeats(beatsOf(delaySync), tempoBpm) : parameters.delaySeconds;
  const [noReverb, noDelay, noChorus] = (['reverbAmount', 'delayAmount', 'chorusAmount'] as const).map(
    (amount) => parameters[amount] === 0,
  );
  const delayActions = (
    <>
      <Toggle label="Ping-pong" checked={delayPingPong} onChange={(on) => setControl('delayPingPong', on)} />
      <Select
        label="Delay sync"
        hideLabel
        value={delaySync}
        options={SYNC_OPTIONS}
        onChange={(length) => setControl('delaySync', length)}
      />
    </>
  );
  return (
    <div className="effects-tab">
      <Section title="Reverb">
        <ReverbPicture {...parameters} />
        <div className="knobs">
          <ControlKnob id="reverbAmount" caption="Amount" />
          <ControlKnob id="reverbSeconds" caption="Time" dimmed={noReverb} />
          <ControlKnob id="reverbDamping" caption="Damping" dimmed={noReverb} />
          <ControlKnob id="reverbPreDelaySeconds" caption="Pre-delay" dimmed={noReverb} />
        </div>
      </Section>
      <Section title="Delay" actions={delayActions}>
        <DelayPicture {...parameters} delaySeconds={delaySeconds} />
        <div className="knobs">
          <ControlKnob id="delayAmount" caption="Amount" />
          {isSynced ? (
            <ControlKnob key="tempo" id="tempoBpm" dimmed={noDelay} />
          ) : (
            <ControlKnob key="time" id="delaySeconds" caption="Time" dimmed={noDelay} />
          )}
          <ControlKnob id="delayFeedback" caption="Feedback" dimmed={noDelay} />
          <ControlKnob id="delayDamping" caption="Damping" dimmed={noDelay} />
        </div>
      </Section>
      <Section title="Chorus">
        <ChorusPicture {...parameters} />
        <div className="knobs">
          <ControlKnob id="chorusAmount" caption="Amount" />
          <ControlKnob id="chorusRateHz" caption="Rate" dimmed={noChorus} />
          <ControlKnob id="chorusDepth" caption="Depth" dimmed={noChorus} />
        </div>
      </Section>
      <div className="effect-sends row">
        <Toggle
          label={PARAMETERS.midiSends.label}
          checked={midiSends}
          onChange={(on) => setControl('midiSends', on)}
        />
        <p className="hint">A MIDI file or a SoundFont preset adds the reverb and chorus that it asks for.</p>
      </div>
    </div>
  );
}
