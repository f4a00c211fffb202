import { PARAMETERS } from '../../../src/instrument/parameters';
import { CONTROL } from '../controls';
import type { Channel } from './channel';
import { KEY, NO_KEY } from './keys';
import { KEY_COUNT } from './numbers';
import type { Instrumentation, Triggers } from './triggers';

const POLY = PARAMETERS.voiceMode.choices.indexOf('poly');
const LEGATO = PARAMETERS.voiceMode.choices.indexOf('legato');

/** Turns keys and pedals into the starts and ends of notes, in poly, mono and legato. */
export class Notes {
  constructor(
    private readonly parts: Instrumentation,
    private readonly triggers: Triggers,
  ) {}

  private get voiceMode(): number {
    return this.parts.controls.values[CONTROL.voiceMode] | 0;
  }

  press(channel: Channel, key: number, velocity: number): void {
    const { keys } = channel;
    if (this.triggers.takeAsSwitch(channel, key)) {
      this.parts.voices.release(channel, key);
      keys.states[key] = KEY.switching;
      return;
    }
    keys.press(key, velocity);
    keys.onsetFrames[key] = this.parts.clock.frame;
    channel.keyPressures[key] = 0;
    this.sound(channel, key);
  }

  lift(channel: Channel, key: number): void {
    const { keys } = channel;
    const heldKey = this.voiceMode !== POLY && key === keys.lastSounded ? keys.newestDown(key) : NO_KEY;
    if (keys.states[key] === KEY.down && heldKey !== NO_KEY) {
      keys.states[key] = KEY.up;
      this.sound(channel, heldKey);
      this.parts.voices.release(channel, key);
    } else this.letGo(channel, key);
  }

  /** All notes off, which the pedals outlast. */
  liftAll(channel: Channel): void {
    for (let key = 0; key < KEY_COUNT; key++) this.letGo(channel, key);
  }

  followPedals(channel: Channel): void {
    if (channel.isSustaining) return;
    const { states, caught } = channel.keys;
    for (let key = 0; key < KEY_COUNT; key++) {
      if (states[key] === KEY.pedalled && !caught[key]) this.end(channel, key);
    }
  }

  releaseAll(channel: Channel): void {
    channel.keys.reset();
    this.parts.voices.release(channel, NO_KEY);
  }

  silence(channel: Channel): void {
    channel.keys.reset();
    this.parts.voices.silence(channel);
  }

  private sound(channel: Channel, key: number): void {
    const { voices } = this.parts;
    const { keys } = channel;
    const { voiceMode } = this;
    const leader = voiceMode === POLY ? null : voices.newestHeld(channel);
    if (voiceMode === LEGATO && leader && leader.note.key !== key) voices.slide(channel, key);
    else {
      if (voiceMode === POLY) voices.release(channel, key);
      else voices.silence(channel);
      const glideFrom = voiceMode === LEGATO ? NO_KEY : keys.lastSounded;
      this.triggers.attack(channel, key, glideFrom, leader);
    }
    keys.lastSounded = key;
  }

  private letGo(channel: Channel, key: number): void {
    const { keys } = channel;
    if (keys.states[key] === KEY.switching) keys.states[key] = KEY.up;
    if (keys.states[key] !== KEY.down) return;
    keys.states[key] = KEY.pedalled;
    if (this.isHeard(channel, key)) this.triggers.release(channel, key, 'release-key');
    if (!channel.isSustaining && !keys.caught[key]) this.end(channel, key);
  }

  private end(channel: Channel, key: number): void {
    channel.keys.states[key] = KEY.up;
    this.parts.voices.release(channel, key);
    if (this.isHeard(channel, key)) this.triggers.release(channel, key, 'release');
  }

  private isHeard(channel: Channel, key: number): boolean {
    return this.voiceMode === POLY || key === channel.keys.lastSounded;
  }
}
