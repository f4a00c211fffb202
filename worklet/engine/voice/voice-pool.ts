import { MAX_POLYPHONY } from '../../../src/instrument/parameters';
import type { Frames, Seconds } from '../../../src/instrument/units';
import { isStruck } from '../../../src/instrument/zone';
import { SPAN_FRAMES, STATE_WORDS } from '../../kernels/assembly/layout';
import type { Heap } from '../../kernels/kernels';
import { CONTROL } from '../controls';
import type { LiveZone } from '../library/program';
import type { Channel } from '../midi/channel';
import { NO_KEY } from '../midi/keys';
import { ANY_ID } from '../own-notes';
import { isPedalled } from '../rules/pedals';
import { chokeEarlierNotes, leastMissed } from '../rules/rivalry';
import { Room } from '../modulation/room';
import type { Note } from './note';
import type { Settings } from './settings';
import { Voice } from './voice';

/** Beyond the limit there is room for stolen voices to fade out. */
export const POOL_SIZE = 2 * MAX_POLYPHONY;
/** Two routes of two channels. */
export const VOICE_STATE_WORDS = 4 * STATE_WORDS;

/** Making room for so many fits between two quanta. */
const VOICES_PER_STEP = 128;
const STEAL_FADE: Seconds = 0.005;
const ONE_SHOT_FADE: Seconds = 0.05;
const EDIT_FADE: Seconds = 0.02;

const isOnKey = ({ note, zone }: Voice, channel: Channel, key: number): boolean =>
  note.channel === channel && (key === NO_KEY || note.key === key) && isStruck(zone.model);

/** Every voice there will ever be. The first `count` are sounding. */
export class VoicePool {
  readonly all: Voice[];
  count = 0;
  /** Of the latest note. */
  serial = 0;
  private readonly stealFrames: Frames;
  private readonly oneShotFrames: Frames;
  private readonly room = new Room();
  /** Those that have yet to be given it. */
  private cramped: Voice[] = [];

  constructor(
    private readonly heap: Heap,
    private readonly settings: Settings,
  ) {
    const states = heap.reserve(POOL_SIZE * VOICE_STATE_WORDS);
    this.all = Array.from(
      { length: POOL_SIZE },
      (_, i) => new Voice(settings, states + i * VOICE_STATE_WORDS),
    );
    this.stealFrames = Math.ceil(STEAL_FADE * settings.clock.sampleRate) | 0;
    this.oneShotFrames = Math.ceil(ONE_SHOT_FADE * settings.clock.sampleRate) | 0;
  }

  /** Call for each zone that is loaded, and then `makeRoom` before it is played. */
  expect({ wiring }: LiveZone): void {
    if (this.room.fit(wiring)) this.cramped = [...this.all];
  }

  /** Returns true once there is nothing left to do. */
  makeRoom(): boolean {
    for (const voice of this.cramped.splice(-VOICES_PER_STEP)) voice.makeRoom(this.room);
    return this.cramped.length === 0;
  }

  nextSerial(): number {
    return ++this.serial;
  }

  /** A new note is never dropped: an older one gives way. */
  start(note: Note, zone: LiveZone): void {
    chokeEarlierNotes(this.all, this.count, note, zone.model);
    this.stealDownTo(this.polyphony - 1, note.serial);
    if (this.count === POOL_SIZE) this.remove(this.nearestToSilence());
    const voice = this.all[this.count++];
    this.heap.floats.fill(0, voice.state, voice.state + VOICE_STATE_WORDS);
    voice.start(note, zone);
  }

  /** Whatever the pedals say. `NO_KEY` releases the whole channel. */
  release(channel: Channel, key: number): void {
    for (let i = 0; i < this.count; i++) {
      const voice = this.all[i];
      if (voice.isHeld && (key === NO_KEY ? voice.note.channel === channel : isOnKey(voice, channel, key)))
        voice.release();
    }
  }

  /** No release ends these. */
  fadeOneShots(channel: Channel): void {
    for (let i = 0; i < this.count; i++) {
      const voice = this.all[i];
      if (voice.note.channel === channel && voice.zone.model.loopMode === 'one-shot')
        voice.stop(this.oneShotFrames);
    }
  }

  /** The key's notes of this id end, unless a pedal holds them. */
  lift(channel: Channel, key: number, id: number): void {
    for (let i = 0; i < this.count; i++) {
      const voice = this.all[i];
      if ((id === ANY_ID || voice.note.id === id) && isOnKey(voice, channel, key)) voice.isKeyDown = false;
    }
    this.followPedals(channel);
  }

  bend(id: number, steps: number): void {
    for (let i = 0; i < this.count; i++) if (this.all[i].note.id === id) this.all[i].bend(steps);
  }

  followPedals(channel: Channel): void {
    for (let i = 0; i < this.count; i++) {
      const voice = this.all[i];
      if (voice.isHeld && !voice.isKeyDown && voice.note.channel === channel && !isPedalled(voice))
        voice.release();
    }
  }

  isSounding(channel: Channel, key: number): boolean {
    for (let i = 0; i < this.count; i++)
      if (isOnKey(this.all[i], channel, key) && !this.all[i].isDying) return true;
    return false;
  }

  silence(channel: Channel): void {
    for (let i = 0; i < this.count; i++) {
      if (this.all[i].note.channel === channel) this.all[i].stop(this.stealFrames);
    }
  }

  /** Of one key, or of any with `NO_KEY`. */
  newestHeld(channel: Channel, key: number): Voice | null {
    let newest: Voice | null = null;
    for (let i = 0; i < this.count; i++) {
      const voice = this.all[i];
      if (!voice.isHeld || !isOnKey(voice, channel, key)) continue;
      if (!newest || voice.note.serial > newest.note.serial) newest = voice;
    }
    return newest;
  }

  /** The same choice of keys. */
  slide(from: number, to: Note): void {
    for (let i = 0; i < this.count; i++) {
      if (this.all[i].isHeld && isOnKey(this.all[i], to.channel, from)) this.all[i].slide(to);
    }
  }

  followPolyphony(): void {
    this.stealDownTo(this.polyphony, this.serial + 1);
  }

  /** Moves sounding notes to the edited form of their zones. A zone that is gone plays its notes out. */
  followZones(edited: (zone: LiveZone) => LiveZone | undefined): void {
    const fadeFrames = Math.ceil(EDIT_FADE * this.settings.clock.sampleRate) | 0;
    for (const voice of this.all.slice(0, this.count)) {
      const zone = edited(voice.zone);
      if (!zone || zone === voice.zone || voice.amplifier.isFadingOut) continue;
      if (zone.source !== voice.zone.source && !voice.isFresh) {
        if (this.count < POOL_SIZE) this.duplicate(voice).stop(fadeFrames);
        voice.amplifier.fadeIn(fadeFrames);
      }
      voice.rebind(zone);
    }
  }

  cutAll(): void {
    this.count = 0;
  }

  /** Returns how long the next span may be. */
  catchUp(): Frames {
    let frames = SPAN_FRAMES;
    for (let i = this.count - 1; i >= 0; i--) {
      const voice = this.all[i];
      if (voice.amplifier.hasFadedOut) this.remove(i);
      else frames = Math.min(frames, voice.catchUp());
    }
    return frames;
  }

  /** The last voice takes the place, so go through them backwards when removing. */
  remove(index: number): void {
    const { all } = this;
    const voice = all[index];
    all[index] = all[--this.count];
    all[this.count] = voice;
  }

  private get polyphony(): number {
    return Math.round(this.settings.controls.values[CONTROL.polyphony]) | 0;
  }

  /** The layers of the note `sparedSerial` stay, even where they alone exceed the limit. */
  private stealDownTo(limit: number, sparedSerial: number): void {
    if (this.count <= limit) return;
    let living = 0;
    for (let i = 0; i < this.count; i++) if (!this.all[i].isDying) living++;
    for (; living > limit; living--) leastMissed(this.all, this.count, sparedSerial)?.stop(this.stealFrames);
  }

  private nearestToSilence(): number {
    let nearest = 0;
    for (let i = 1; i < this.count; i++) {
      const { amplifier } = this.all[i];
      const best = this.all[nearest].amplifier;
      if (amplifier.isFadingOut && (!best.isFadingOut || amplifier.fadeFrames < best.fadeFrames)) nearest = i;
    }
    return nearest;
  }

  private duplicate(voice: Voice): Voice {
    const twin = this.all[this.count++];
    const { state } = twin;
    twin.copy(voice);
    twin.state = state;
    this.heap.integers.copyWithin(state, voice.state, voice.state + VOICE_STATE_WORDS);
    return twin;
  }
}
