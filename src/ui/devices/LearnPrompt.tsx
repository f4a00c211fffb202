import type { JSX } from 'react';
import { forget, stopLearning, useLearn } from '../../state/learn';
import { connectMidi, useMidiInput } from '../../state/midi-input';
import { Button } from '../controls';

/** Says what MIDI learn is waiting for. */
export function LearnPrompt(): JSX.Element | null {
  const { isChoosing, armed, bindings } = useLearn();
  const isConnected = useMidiInput(({ access }) => access === 'granted');
  if (!isChoosing && !armed) return null;
  return (
    <div className="notice warning">
      <span className="lamp" data-lit />
      <div className="notice-text">
        <p>{armed ? `Move a MIDI controller for ${armed.label}.` : 'Press a knob, or the A/B switch.'}</p>
        {!isConnected && <Button onClick={() => connectMidi()}>Allow MIDI access</Button>}
        {armed && bindings.some(({ id }) => id === armed.id) && (
          <Button onClick={() => forget(armed.id)}>Forget its controller</Button>
        )}
      </div>
      <Button variant="quiet" icon="close" label="Stop learning" onClick={stopLearning} />
    </div>
  );
}
