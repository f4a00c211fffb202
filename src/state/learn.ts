// MIDI learn: which hardware controller turns which knob.
import { create } from 'zustand';
import { CONTROLS, LISTENING, type ControlId } from '../instrument/parameters';
import { channelOf, CONTROLLER, kindOf, STATUS, type MidiBytes } from '../midi/messages';
import { turnController } from './controllers';
import { turnControl } from './controls';
import { useListening } from './listening';
import { notify } from './notices';
import { onPreference, readPreference, writePreference } from './preferences';
import { valueAt } from './taper';
import { commandLoop, LOOP_BUTTON_ID } from './time/status';

export interface LearnTarget {
  /** A `ControlId`, a `libraryKnobId`, the loop's button, or the id under which a knob calls `onLearntMove`. */
  id: string;
  label: string;
}

export interface Binding extends LearnTarget {
  channel: number;
  controller: number;
}

interface LearnState {
  /** While this is on, pressing a knob arms it. */
  isChoosing: boolean;
  /** The next controller that moves is bound to this. */
  armed: LearnTarget | null;
  bindings: Binding[];
}

const STORAGE_KEY = 'learn.v1';
const LIBRARY_PREFIX = 'controller:';

/** The id of the knob for one of a library's labelled controllers. */
export const libraryKnobId = (controller: number): string => LIBRARY_PREFIX + controller;

/** Bank select, data entry and parameter numbers come in bursts that no hand on a knob has caused. */
const UNLEARNABLE = new Set([0, 32, 6, 38, 96, 97, 98, 99, 100, 101]);

function isBinding(value: unknown): value is Binding {
  const { id, label, channel, controller } = (value ?? {}) as Partial<Binding>;
  return typeof id === 'string' && typeof label === 'string' && [channel, controller].every(Number.isInteger);
}

function storedBindings(): Binding[] {
  const stored = readPreference(STORAGE_KEY);
  return Array.isArray(stored) ? stored.filter(isBinding) : [];
}

export const useLearn = create<LearnState>(() => ({
  isChoosing: false,
  armed: null,
  bindings: storedBindings(),
}));

onPreference(STORAGE_KEY, () => useLearn.setState({ bindings: storedBindings() }));

let isStored = true;

/** All tabs share the bindings. A change starts from what is stored, of which a frozen tab may not have heard. */
function changeBindings(change: (bindings: Binding[]) => Binding[]): void {
  const bindings = change(isStored ? storedBindings() : useLearn.getState().bindings);
  useLearn.setState({ armed: null, bindings });
  isStored = writePreference(STORAGE_KEY, bindings);
  if (isStored) return;
  const message =
    'The browser’s storage is full or unavailable, so learnt controllers last only until this page closes.';
  notify({ kind: 'warning', message });
}

const movers = new Map<string, (position: number) => void>();

/** Lets a knob that is no `ControlId` follow its controller, from 0 to 1, for as long as it is shown. */
export function onLearntMove(id: string, move: (position: number) => void): () => void {
  movers.set(id, move);
  return () => movers.delete(id);
}

export function toggleArmed(target: LearnTarget): void {
  useLearn.setState(({ armed }) => ({ armed: armed?.id === target.id ? null : target }));
}

export function startLearning(): void {
  useLearn.setState({ isChoosing: true });
}

export function stopLearning(): void {
  useLearn.setState({ isChoosing: false, armed: null });
}

export function forget(id: string): void {
  changeBindings((bindings) => bindings.filter((binding) => binding.id !== id));
}

let loopButtonValue = 0;

/** A button or footswitch acts as it goes down. Some send nothing as they come up. */
function moveLoopButton(value: number): void {
  if (value >= 64 && (loopButtonValue < 64 || value === loopButtonValue)) commandLoop('pressMain');
  loopButtonValue = value;
}

function move(id: string, value: number): void {
  if (id === LOOP_BUTTON_ID) return moveLoopButton(value);
  if (id.startsWith(LIBRARY_PREFIX)) return turnController(Number(id.slice(LIBRARY_PREFIX.length)), value);
  if (!Object.hasOwn(CONTROLS, id)) return movers.get(id)?.(value / 127);
  if (id in LISTENING && useListening.getState().blind) return;
  const spec = CONTROLS[id as ControlId];
  // 64 is a controller's centre detent, although 127 has no middle.
  const position = value <= 64 ? value / 128 : 0.5 + (value - 64) / 126;
  if (spec.kind === 'number') turnControl(id as ControlId, valueAt(spec, position));
  else if (id === 'listenTo') useListening.setState({ listenTo: value < 64 ? 'a' : 'b' });
}

/** Acts on a message from a learnt controller. If it returns true, the instrument must not get it too. */
export function takeLearnt(bytes: MidiBytes): boolean {
  const controller = bytes[1];
  if (kindOf(bytes) !== STATUS.controller) return false;
  if (controller >= CONTROLLER.allSoundOff || UNLEARNABLE.has(controller)) return false;
  const channel = channelOf(bytes);
  const isThis = (binding: Binding): boolean =>
    binding.channel === channel && binding.controller === controller;
  const { armed } = useLearn.getState();
  if (armed) {
    changeBindings((bindings) => [
      ...bindings.filter((binding) => binding.id !== armed.id && !isThis(binding)),
      { ...armed, channel, controller },
    ]);
    stopLearning();
  }
  const binding = useLearn.getState().bindings.find(isThis);
  if (binding) move(binding.id, bytes[2]);
  return binding !== undefined;
}
