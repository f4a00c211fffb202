import type { JSX } from 'react';
import { BUFFERS, setBuffer, useAudioOutput } from '../../state/audio-output';
import { useListening } from '../../state/listening';
import { useSampler } from '../../state/sampler';
import { closeDialog } from '../../state/view';
import { Dialog, Segmented } from '../controls';
import { formatValue } from '../controls/format';
import './dialogs.css';

const OPTIONS = BUFFERS.map((value) => ({
  value,
  label: value === 'interactive' ? 'Shortest' : formatValue(value, 's'),
}));

export default function AudioDialog(): JSX.Element {
  const { buffer, dropouts, latencySeconds } = useAudioOutput();
  const sampleRate = useSampler(({ session }) => session?.context.sampleRate ?? 0);
  const isBlind = useListening((state) => state.blind);
  const facts = {
    'Sample rate': formatValue(sampleRate, 'Hz'),
    'Output latency':
      latencySeconds === null ? 'Not available in this browser' : `${Math.round(1000 * latencySeconds)} ms`,
    Dropouts: isBlind ? 'Hidden in a blind test' : (dropouts ?? 'This browser does not count them'),
  };
  return (
    <Dialog title="Audio output" onClose={closeDialog}>
      <dl className="facts">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Segmented label="Buffer" value={buffer} options={OPTIONS} disabled={isBlind} onChange={setBuffer} />
      <p className="hint">
        A larger buffer rides out a busy computer, and makes keys answer later. Changing it ends the notes
        that are sounding. Sound goes to the system’s default device.
      </p>
    </Dialog>
  );
}
