import type { JSX } from 'react';
import { useControl } from '../../state/controls';
import { forget, startLearning, useLearn } from '../../state/learn';
import { chooseInput, useMidiInput } from '../../state/midi-input';
import { closeDialog } from '../../state/view';
import { Button, Dialog, Select, type Option } from '../controls';
import '../frame/dialogs.css';

const EVERY = 'every';
const CHANNELS: Option<number | typeof EVERY>[] = [
  { value: EVERY, label: 'All channels' },
  ...Array.from({ length: 16 }, (_, channel) => ({ value: channel, label: `Channel ${channel + 1}` })),
];

function InputFields(): JSX.Element {
  const { devices, device, channel } = useMidiInput();
  const isMpe = useControl('mpe');
  const isUnplugged = device !== null && devices.every(({ id }) => id !== device.id);
  const options = [
    { value: EVERY, label: 'All devices' },
    ...devices.map(({ id, name }) => ({ value: id, label: name })),
    ...(isUnplugged ? [{ value: device.id, label: `${device.name} (unplugged)`, disabled: true }] : []),
  ];
  return (
    <>
      <div className="dialog-fields">
        <Select
          label="Input device"
          value={device?.id ?? EVERY}
          options={options}
          onChange={(chosen) => chooseInput({ device: devices.find(({ id }) => id === chosen) ?? null })}
        />
        <Select
          label="Input channel"
          value={isMpe ? EVERY : (channel ?? EVERY)}
          options={CHANNELS}
          disabled={isMpe}
          onChange={(chosen) => chooseInput({ channel: typeof chosen === 'number' ? chosen : null })}
        />
      </div>
      {devices.length === 0 && (
        <p className="hint">No device is plugged in. One is heard as soon as it is.</p>
      )}
      {isMpe && <p className="hint">MPE is on, and listens to every channel.</p>}
    </>
  );
}

export default function MidiDialog(): JSX.Element {
  const bindings = useLearn((state) => state.bindings);
  return (
    <Dialog title="MIDI" onClose={closeDialog}>
      <InputFields />
      <h3 className="legend">Learnt controllers</h3>
      <dl className="facts bindings">
        {bindings.map(({ id, label, channel, controller }) => (
          <div key={id}>
            <dt className="truncated">{label}</dt>
            <dd>
              CC {controller}, channel {channel + 1}
              <Button variant="quiet" icon="trash" label={`Forget ${label}`} onClick={() => forget(id)} />
            </dd>
          </div>
        ))}
      </dl>
      <div className="row">
        <Button
          onClick={() => {
            closeDialog();
            startLearning();
          }}
        >
          Learn a controller
        </Button>
        <span className="hint">Or right-click any knob, or the A/B switch.</span>
      </div>
    </Dialog>
  );
}
