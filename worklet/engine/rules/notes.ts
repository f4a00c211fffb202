import { INPUT } from '../../../src/instrument/modulation';
import { PARAMETERS } from '../../../src/instrument/parameters';
import { CONTROL } from '../controls';
import type { Channel } from '../midi/channel';
import { KEY, NO_KEY } from '../midi/keys';
import { CC, CENTRE, KEY_COUNT } from '../midi/numbers';
import { ANY_ID } from '../own-notes';
import type { Instrumentation, Triggers } from './triggers';

const [POLY, MONO, LEGATO] = (['poly', 'mono', 'legato'] as const).map((mode) =>
  PARAMETERS.voiceMode.choices.indexOf(mode),
);

/** Turns keys and pedals into the starts and ends of notes, in poly, mono and legato. */
export class Notes {
  constructor(
    private readonly parts: Instrumentation,
    private readonly triggers: Triggers,
  ) {}

  press(channel: Channel, key: number, velocity: number, id: number): void {
    const { keys, part } = channel;
    // An earlier note of this key and id ends as if the key had come up.
    this.parts.voices.lift(channel, key, id);
    const press = keys.press(key, id);
    if (this.triggers.takeAsSwitch(channel, key)) return keys.set(key, KEY.switching);
    press.velocity = velocity;
    press.shift = part.keyShift + (part.playsKit ? 0 : part.device.keyShift);
    press.onsetFrame = this.parts.clock.frame;
    channel.keyPressures[key] = 0;
    this.followKeyCount(channel);
    this.sound(channel, key);
  }

  lift(channel: Channel, key: number, id: number): void {
    const { keys } = channel;
    const isLast = keys.presses[key].id === id;
    const covered = keys.findCovered(key, isLast ? ANY_ID : id);
    if (isLast) this.liftLast(channel, key, id);
    else if (covered >= 0) {
      // It stands for its key while it ends. In a mono mode, the later press has ended it already.
      keys.swap(key, covered);
      if (this.modeOf(channel) === POLY) this.letGo(channel, key, id);
    }
    if (!isLast) this.parts.voices.lift(channel, key, id);
    if (covered >= 0) keys.uncover(key, covered);
    this.followKeyCount(channel);
  }

  bend(channel: Channel, key: number, steps: number, id: number): void {
    const { keys } = channel;
    const at = keys.presses[key].id === id ? key : keys.findCovered(key, id);
    if (at >= 0) keys.presses[at].bendSteps = steps;
    this.parts.voices.bend(id, steps);
  }

  /** All notes off, which the pedals outlast. */
  liftAll(channel: Channel): void {
    channel.keys.forgetCovered();
    for (let key = 0; key < KEY_COUNT; key++) this.letGo(channel, key, ANY_ID);
  }

  /** Call after any controller has moved, since any may be a pedal. */
  followPedals(channel: Channel): void {
    const { keys } = channel;
    this.parts.voices.followPedals(channel);
    for (let key = 0; key < KEY_COUNT; key++)
      if (keys.states[key] === KEY.pedalled) this.settle(channel, key, false);
    channel.controllersBefore.set(channel.controllers);
  }

  releaseAll(channel: Channel): void {
    channel.keys.reset();
    this.parts.voices.release(channel, NO_KEY);
  }

  silence(channel: Channel): void {
    channel.keys.reset();
    this.parts.voices.silence(channel);
  }

  private modeOf(channel: Channel): number {
    const mode = this.parts.controls.values[CONTROL.voiceMode] | 0;
    return mode === POLY && channel.isMono ? MONO : mode;
  }

  private followKeyCount(channel: Channel): void {
    if (this.triggers.programOf(channel).uses[INPUT.keysDown]) channel.touch();
  }

  /** A glide starts at the key that controller 84 named, or else where the note before has got to. */
  private sound(channel: Channel, key: number): void {
    const { triggers } = this;
    const { voices } = this.parts;
    const { note } = triggers;
    const { keys } = channel;
    const { namedKey } = keys;
    const mode = this.modeOf(channel);
    keys.namedKey = NO_KEY;
    if (!triggers.take(channel, key)) return;
    const isSwitchedOn =
      channel.controllers[CC.portamento] >= CENTRE && !triggers.programOf(channel).uses[CC.portamento];
    note.isPortamento = (isSwitchedOn || namedKey !== NO_KEY) && !channel.part.playsKit;
    const leader = mode === POLY && namedKey === NO_KEY ? null : voices.newestHeld(channel, namedKey);
    if (leader && leader.note.key !== key && (mode === LEGATO || namedKey !== NO_KEY)) {
      voices.slide(namedKey, note);
      if (namedKey !== NO_KEY) keys.set(namedKey, KEY.up);
    } else {
      if (leader) note.glideKeys = leader.note.pitch + leader.note.glideKeys - note.pitch;
      else if (namedKey !== NO_KEY) note.glideKeys = namedKey - key;
      else if (keys.lastSounded !== NO_KEY && (mode !== LEGATO || note.isPortamento))
        note.glideKeys = keys.lastPitch - note.pitch;
      if (mode !== POLY) voices.silence(channel);
      triggers.attack();
    }
    keys.lastSounded = key;
    keys.lastPitch = note.pitch;
  }

  private liftLast(channel: Channel, key: number, id: number): void {
    const { keys } = channel;
    const heldKey = this.modeOf(channel) !== POLY && key === keys.lastSounded ? keys.newestDown(key) : NO_KEY;
    if (keys.states[key] !== KEY.down || heldKey === NO_KEY) return this.letGo(channel, key, id);
    keys.set(key, KEY.up);
    this.sound(channel, heldKey);
    this.parts.voices.release(channel, key);
  }

  private letGo(channel: Channel, key: number, id: number): void {
    const { keys } = channel;
    if (keys.states[key] === KEY.switching) keys.set(key, KEY.up);
    if (keys.states[key] !== KEY.down) return;
    keys.set(key, KEY.pedalled);
    if (this.isHeard(channel, key)) this.triggers.releaseKey(channel, key);
    this.parts.voices.lift(channel, key, id);
    this.settle(channel, key, true);
  }

  private settle(channel: Channel, key: number, isKeyUp: boolean): void {
    const isHeld = this.isHeard(channel, key) && this.triggers.release(channel, key, isKeyUp);
    if (!isHeld) channel.keys.set(key, KEY.up);
  }

  private isHeard(channel: Channel, key: number): boolean {
    return this.modeOf(channel) === POLY || key === channel.keys.lastSounded;
  }
}
