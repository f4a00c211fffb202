import type { MidiBytes } from './messages';

export interface MidiDevice {
  id: string;
  name: string;
}

export interface DeviceListener {
  onMessage(deviceId: string, bytes: MidiBytes): void;
  /** The inputs that are plugged in: at first, and again whenever one comes or goes. */
  onDevices(devices: MidiDevice[]): void;
}

export const hasWebMidi = (): boolean => typeof navigator.requestMIDIAccess === 'function';

/** Whether access can be had without a prompt. */
export async function isMidiAllowed({ sysex = false } = {}): Promise<boolean> {
  try {
    return (
      (await navigator.permissions.query({ name: 'midi', sysex } as PermissionDescriptor)).state === 'granted'
    );
  } catch {
    return false;
  }
}

/** Asks for access and listens to every input from then on. Rejects if access is refused. */
export async function watchDevices(listener: DeviceListener, wantsExclusive: boolean): Promise<void> {
  const { WebMidi } = await import('webmidi');
  const enable = (sysex: boolean): Promise<unknown> =>
    WebMidi.enable({ sysex }).catch((error: unknown) => {
      // It also rejects when one port will not open, as on Windows while another program has it.
      if (WebMidi.enabled) return;
      // Notes may be allowed where exclusive messages are not.
      if (sysex) return enable(false);
      throw error;
    });
  await enable(wantsExclusive);

  // A device that comes back is the same input, with its listeners.
  const heard = new WeakSet<object>();

  function update(): void {
    const inputs = WebMidi.inputs.filter((input) => input.state === 'connected');
    for (const input of inputs) {
      if (heard.has(input)) continue;
      heard.add(input);
      // A port that is closed as it goes is reported here, and not as a change of ports.
      input.addListener('disconnected', update);
      // The raw bytes, because the engine keeps the MIDI state, and webmidi's own parser loses some RPNs.
      input.addListener('midimessage', ({ message }) => listener.onMessage(input.id, message.rawData));
    }
    listener.onDevices(inputs.map(({ id, name }) => ({ id, name: name || 'Unnamed device' })));
  }

  WebMidi.addListener('portschanged', update);
  update();
}
