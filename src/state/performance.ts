// What is being played. Messages go to the engine at once; keys and wheels catch up once a frame.
import { create } from 'zustand';
import { STAYS, valueSetBy } from '../instrument/controller-links';
import { isReset } from '../instrument/exclusive';
import type { Playing } from '../instrument/heard-envelope';
import type { MidiNote } from '../instrument/units';
import * as midi from '../midi/messages';
import { getControl, setControl } from './controls';
import { drawAtPace } from './pace';
import { usePatch } from './patch';
import { usePlaying } from './playing';
import { currentHost, mirrorEngine, onOutput, onTelemetry } from './sampler';
import { pauseSong } from './song';
import { useTempo } from './tempo';
import { useMetronome } from './time/status';

interface Performance {
  /** The keys that are down, on any channel, live or in a song. */
  keys: ReadonlySet<MidiNote>;
  /** From −1 to 1. */
  bend: number;
}

export const usePerformance = create<Performance>(() => ({ keys: new Set(), bend: 0 }));

/** The registered parameter with which a controller says how many channels its MPE zone has. */
const MPE_RPN = 6;
const RESET_CONTROLLERS = (['modulation', 'expression', 'sustain', 'sostenuto'] as const).map(
  (name) => midi.CONTROLLER[name],
);

/** Notes are kept as `channel * 128 + key`. */
const liveNotes = new Set<number>();
const songNotes = new Set<number>();
const listeners = new Set<(bytes: midi.MidiBytes) => void>();
let bend = 0;
/** Where the player left the wheel. It goes back there when a song stops moving it. */
let liveBend = 0;
let controllers: Record<number, number> = {};
/** What `usePlaying` has yet to be told. */
let news: Partial<Playing> | null = null;
let isMpeAnnounced = false;

function show(): void {
  const keys = new Set([...liveNotes, ...songNotes].map((note) => note % 128));
  usePerformance.setState({ keys, bend });
  if (news) usePlaying.setState({ ...news, controllers: { ...controllers } });
  news = null;
}

const showSoon = (): void => drawAtPace(show);

function follow(bytes: midi.MidiBytes, notes: Set<number>): void {
  const channel = midi.channelOf(bytes);
  followLinks(bytes);
  if (isReset(bytes)) {
    notes.clear();
    [bend, controllers, news] = [0, {}, { ...news }];
  } else if (midi.isNoteOn(bytes)) notes.add(channel * 128 + bytes[1]);
  else if (midi.isNoteOff(bytes)) notes.delete(channel * 128 + bytes[1]);
  else if (midi.endsAllNotes(bytes)) notes.forEach((note) => note >> 7 === channel && notes.delete(note));
  else if (midi.kindOf(bytes) === midi.STATUS.bend) bend = midi.bendAmount(bytes);
  else if (midi.kindOf(bytes) !== midi.STATUS.controller) return;
  else if (bytes[1] === midi.CONTROLLER.reset) {
    bend = 0;
    forgetControllers(RESET_CONTROLLERS);
  } else followController(bytes[1], bytes[2]);
  showSoon();
}

/** The engine does the same by itself. */
function followLinks(bytes: midi.MidiBytes): void {
  for (const { controller, setBy } of usePatch.getState().patch.instrument.controllers) {
    const value = setBy ? valueSetBy(setBy, bytes[0], bytes[1], bytes[2]) : STAYS;
    if (value !== STAYS) followController(controller, value);
  }
}

function followController(controller: number, value: number): void {
  const { dataEntry, parameterHigh, parameterLow } = midi.CONTROLLER;
  controllers[controller] = value;
  news ??= {};
  if (controller === dataEntry && controllers[parameterHigh] === 0 && controllers[parameterLow] === MPE_RPN) {
    isMpeAnnounced = value > 0;
  }
}

/** Plays a message now. Every live source comes through here: devices, pointer and computer keys. */
export function sendMidi(bytes: midi.MidiBytes): void {
  currentHost()?.midi(bytes);
  if (midi.isNoteOn(bytes)) news = { key: bytes[1], velocity: bytes[2] };
  const shownBend = bend;
  follow(bytes, liveNotes);
  if (bend !== shownBend) liveBend = bend;
  listeners.forEach((listener) => listener(bytes));
}

/** The channels on which the player has a key down. */
export const liveChannels = (): number[] => [...new Set([...liveNotes].map((note) => note >> 7))];

/** Where the page's own wheels and knobs act: on whatever is being played. In MPE, the first channel does that. */
export const playedChannels = (): number[] =>
  isMpeAnnounced || getControl('mpe') ? [0] : [...new Set([0, ...liveChannels()])];

/** Hears each live message after the engine has been sent it. */
export function onMidi(listener: (bytes: midi.MidiBytes) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function forgetControllers(numbers: number[]): void {
  controllers = Object.fromEntries(
    Object.entries(controllers).filter(([number]) => !numbers.includes(+number)),
  );
  news ??= {};
  showSoon();
}

export function panic(): void {
  currentHost()?.panic();
  void pauseSong();
  useMetronome.setState({ isOn: false });
  liveNotes.clear();
  songNotes.clear();
  showSoon();
}

onTelemetry(({ song, loop, songEvents, keySwitch }) => {
  if (keySwitch !== usePlaying.getState().keySwitch) usePlaying.setState({ keySwitch });
  for (const event of songEvents) {
    if ('midi' in event) follow(event.midi, songNotes);
    else if (event.control === 'tempoBpm')
      mirrorEngine(() => useTempo.setState({ tempoBpm: Number(event.value) }));
    else mirrorEngine(() => setControl(event.control, event.value));
  }
  if (!song.playing && !loop.running && (songNotes.size > 0 || bend !== liveBend)) {
    songNotes.clear();
    bend = liveBend;
    showSoon();
  }
});

// Notes end with their output.
onOutput(() => {
  liveNotes.clear();
  showSoon();
});
