import type { JSX } from 'react';
import { BUFFERS, MEMORY_CHOICES, restartWith, useAudioOutput } from '../../state/audio-output';
import { useListening } from '../../state/listening';
import { useSampler } from '../../state/sampler';
import { closeDialog } from '../../state/view';
import { Dialog, Segmented } from '../controls';
import { formatValue } from '../controls/format';
import './dialogs.css';
import { usePaging } from './use-paging';

const OPTIONS = BUFFERS.map((value) => ({
  value,
  label: value === 'interactive' ? 'Shortest' : formatValue(value, 's'),
}));

const MEMORY_OPTIONS = MEMORY_CHOICES.map((value) => ({
  value,
  label: value < 1000 ? `${value} MB` : `${value / 1000} GB`,
}));
const HIDDEN = 'Hidden in a blind test';

export default function AudioDialog(): JSX.Element {
  const { buffer, dropouts, latencySeconds, memoryMegabytes } = useAudioOutput();
  const { megabytes, latePages } = usePaging();
  const sampleRate = useSampler(({ session }) => session?.context.sampleRate ?? 0);
  const isBlind = useListening((state) => state.blind);
  const facts = {
    'Sample rate': formatValue(sampleRate, 'Hz'),
    'Output latency':
      latencySeconds === null ? 'Not available in this browser' : `${Math.round(1000 * latencySeconds)} ms`,
    Dropouts: isBlind ? HIDDEN : (dropouts ?? 'This browser does not count them'),
    'Late pages': latePages ?? HIDDEN,
    'Memory in use': megabytes === null ? HIDDEN : `${megabytes} of ${memoryMegabytes} MB`,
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
      <Segmented
        label="Buffer"
        value={buffer}
        options={OPTIONS}
        disabled={isBlind}
        onChange={(value) => restartWith({ buffer: value })}
      />
      <p className="hint">
        A larger buffer rides out a busy computer, and makes keys answer later. Sound goes to the system’s
        default device.
      </p>
      <Segmented
        label="Memory for audio"
        value={memoryMegabytes}
        options={MEMORY_OPTIONS}
        disabled={isBlind}
        onChange={(value) => restartWith({ memoryMegabytes: value })}
      />
      <p className="hint">
        A large library is read from disk in pages as it plays. If pages are late, give it more memory.
        Changing either setting ends the notes that are sounding.
      </p>
    </Dialog>
  );
}
