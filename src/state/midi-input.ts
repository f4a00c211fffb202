// MIDI devices: which are heard, and the way of their bytes to the engine.
import { create } from 'zustand';
import { isExclusive } from '../instrument/exclusive';
import { hasWebMidi, isMidiAllowed, watchDevices, type MidiDevice } from '../midi/devices';
import { HeldState } from '../midi/held-state';
import { channelOf, kindOf, STATUS, type MidiBytes } from '../midi/messages';
import { takeLearnt } from './learn';
import { dismiss, messageOf, notify } from './notices';
import { noteDevicePlayed } from './pace';
import { usePatch } from './patch';
import { sendMidi } from './performance';
import { readPreference, writePreference } from './preferences';

export interface InputChoice {
  /** `null` is every device. */
  device: MidiDevice | null;
  /** From 0 to 15; `null` is every channel. */
  channel: number | null;
}

interface MidiInput extends InputChoice {
  access: 'unasked' | 'asking' | 'granted' | 'denied' | 'absent';
  devices: MidiDevice[];
}

const CHOICE_KEY = 'midi-input.v1';
const WAS_CONNECTED_KEY = 'midi-connected.v1';
const TOPIC = 'midi access';
const STILL_PLAYS = 'The keys on screen and on your computer still play.';

function storedChoice(): InputChoice {
  const { device, channel } = (readPreference(CHOICE_KEY) ?? {}) as Partial<InputChoice>;
  return {
    device: typeof device?.id === 'string' && typeof device.name === 'string' ? device : null,
    channel: typeof channel === 'number' && channel === (channel & 15) ? channel : null,
  };
}

export const useMidiInput = create<MidiInput>(() => ({
  access: hasWebMidi() ? 'unasked' : 'absent',
  devices: [],
  ...storedChoice(),
}));

const held = new Map<string, HeldState>();
const activityListeners = new Set<() => void>();

/** Hears of each channel message from any device, also one that is not being listened to. */
export function onMidiActivity(listener: () => void): () => void {
  activityListeners.add(listener);
  return () => activityListeners.delete(listener);
}

function isChosen(deviceId: string, bytes: MidiBytes): boolean {
  const { device, channel } = useMidiInput.getState();
  if (device && device.id !== deviceId) return false;
  // MPE gives each note a channel of its own.
  return (
    channel === null ||
    isExclusive(bytes) ||
    channel === channelOf(bytes) ||
    usePatch.getState().patch.instrument.parameters.mpe
  );
}

function onMessage(deviceId: string, bytes: MidiBytes): void {
  if (isExclusive(bytes) && isChosen(deviceId, bytes)) sendMidi(bytes);
  if (kindOf(bytes) === STATUS.system) return;
  if (isChosen(deviceId, bytes) && !takeLearnt(bytes)) {
    sendMidi(bytes);
    noteDevicePlayed();
    if (!held.has(deviceId)) held.set(deviceId, new HeldState());
    held.get(deviceId)?.follow(bytes);
  }
  activityListeners.forEach((listener) => listener());
}

function letGo(isLost: (deviceId: string) => boolean): void {
  for (const [deviceId, state] of held) if (isLost(deviceId)) state.release().forEach(sendMidi);
}

function onDevices(devices: MidiDevice[]): void {
  letGo((deviceId) => devices.every(({ id }) => id !== deviceId));
  useMidiInput.setState({ devices });
}

export function chooseInput(change: Partial<InputChoice>): void {
  letGo(() => true);
  useMidiInput.setState(change);
  const { device, channel } = useMidiInput.getState();
  writePreference(CHOICE_KEY, { device, channel });
}

/** Exclusive messages need a permission of their own. Without `mayAsk` they are heard only if that has been given. */
export async function connectMidi(mayAsk = true): Promise<void> {
  const { access } = useMidiInput.getState();
  if (access === 'asking' || access === 'granted') return;
  if (access === 'absent') {
    const message = `${(await import('../midi/advice')).adviceWithoutMidi()} ${STILL_PLAYS}`;
    return notify({ kind: 'warning', topic: TOPIC, message });
  }
  useMidiInput.setState({ access: 'asking' });
  try {
    await watchDevices({ onMessage, onDevices }, mayAsk || (await isMidiAllowed({ sysex: true })));
    useMidiInput.setState({ access: 'granted' });
    writePreference(WAS_CONNECTED_KEY, true);
    dismiss(TOPIC);
  } catch (error) {
    useMidiInput.setState({ access: 'denied' });
    const message = `${(await import('../midi/advice')).adviceOnRefusal(error)} ${STILL_PLAYS}`;
    notify({ kind: 'warning', topic: TOPIC, message, details: [messageOf(error)] });
  }
}

/** Connects again after a reload, if that needs no prompt. */
export async function reconnectMidi(): Promise<void> {
  if (readPreference(WAS_CONNECTED_KEY) && hasWebMidi() && (await isMidiAllowed())) await connectMidi(false);
}
