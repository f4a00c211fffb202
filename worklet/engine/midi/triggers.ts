import { SOURCE } from '../../../src/instrument/modulation';
import type { PresetChoices } from '../../../src/instrument/presets';
import type { Range } from '../../../src/instrument/units';
import type { KeySwitch, Trigger, Zone } from '../../../src/instrument/zone';
import type { Clock } from '../clock';
import type { ControlValues } from '../controls';
import type { Library } from '../library/library';
import type { LiveProgram } from '../library/program';
import { Note } from '../voice/note';
import type { Voice } from '../voice/voice';
import type { VoicePool } from '../voice/voice-pool';
import type { Channel } from './channel';
import { NO_KEY } from './keys';
import { KEY_COUNT } from './numbers';

/** The parts of the engine that both ports play on. */
export interface Instrumentation {
  clock: Clock;
  controls: ControlValues;
  library: Library;
  voices: VoicePool;
}

const RANDOM_SEED = 0x2545f491;
const DRAW_STEPS = 1 << 24;

const isIn = (range: Range, value: number): boolean => value >= range[0] && value <= range[1];

function valueOf(channel: Channel, source: number): number {
  if (source === SOURCE.channelPressure) return channel.pressure;
  return source === SOURCE.bend ? (64 + 64 * channel.bend) | 0 : Math.round(channel.controllers[source]) | 0;
}

/** Chooses the zones that a note plays, and starts their voices. */
export class Triggers {
  lastSwitch: number | null = null;
  private readonly turns = new Int32Array(KEY_COUNT);
  private readonly random = new Int32Array(1);
  /** The present note's random number, out of `DRAW_STEPS`. */
  private draw = 0;
  private readonly note = new Note();

  constructor(
    private readonly parts: Instrumentation,
    private readonly presets: PresetChoices,
  ) {}

  /** Makes round robins and random choices repeat, so that a take plays back as it was heard. */
  restartTurns(): void {
    this.turns.fill(0);
    this.random[0] = RANDOM_SEED;
  }

  /** Heeds a key switch. Returns true if the key is nothing else. */
  takeAsSwitch(channel: Channel, key: number): boolean {
    const program = this.programOf(channel);
    if (!program.switchKeys[key]) return false;
    this.lastSwitch = key;
    const zones = program.byKey[key];
    for (let i = 0; i < zones.length; i++) {
      const { keySwitch } = zones[i].model;
      if (!keySwitch?.keys || !isIn(keySwitch.keys, key)) return false;
    }
    return true;
  }

  /** A glide starts at the pitch that `leader` has reached, or else at the key `glideFrom`. */
  attack(channel: Channel, key: number, glideFrom: number, leader: Voice | null): void {
    const { note } = this;
    this.turns[key]++;
    note.heldSeconds = 0;
    if (leader) note.glideKeys = leader.note.key + leader.note.glideKeys - key;
    else note.glideKeys = glideFrom === NO_KEY ? 0 : glideFrom - key;
    this.start(channel, key, 'attack', channel.keys.newestDown(key) === NO_KEY ? 'first' : 'legato');
  }

  release(channel: Channel, key: number, trigger: 'release' | 'release-key'): void {
    const { note } = this;
    const { clock } = this.parts;
    note.heldSeconds = (clock.frame - channel.keys.onsetFrames[key]) / clock.sampleRate;
    note.glideKeys = 0;
    this.start(channel, key, trigger, trigger);
  }

  private programOf(channel: Channel): LiveProgram {
    const { library } = this.parts;
    return library.programOf(this.presets.presetOf(channel.part.index, library.setup.bank));
  }

  private start(channel: Channel, key: number, trigger: Trigger, otherTrigger: Trigger): void {
    const { note } = this;
    const { voices } = this.parts;
    note.channel = channel;
    note.key = key;
    note.velocity = channel.keys.velocities[key];
    note.serial = voices.nextSerial();
    this.drawRandom();
    note.random = this.draw & 127;
    const zones = this.programOf(channel).byKey[key];
    for (let i = 0; i < zones.length; i++) {
      const { model } = zones[i];
      const isTriggered = model.trigger === trigger || model.trigger === otherTrigger;
      if (isTriggered && this.accepts(model)) voices.start(note, zones[i]);
    }
  }

  /** Marsaglia's xorshift. */
  private drawRandom(): void {
    const { random } = this;
    random[0] ^= random[0] << 13;
    random[0] ^= random[0] >>> 17;
    random[0] ^= random[0] << 5;
    this.draw = random[0] >>> 8;
  }

  private accepts({ velocities, sequence, random, keySwitch, controllerRanges }: Zone): boolean {
    const { channel, key, velocity } = this.note;
    if (!isIn(velocities, velocity)) return false;
    if (Math.max(0, this.turns[key] - 1) % sequence.length !== sequence.position - 1) return false;
    if (this.draw < random[0] * DRAW_STEPS || this.draw >= random[1] * DRAW_STEPS) return false;
    for (let i = 0; i < controllerRanges.length; i++) {
      const { controller, range } = controllerRanges[i];
      if (!isIn(range, valueOf(channel, controller))) return false;
    }
    return !keySwitch || this.isSwitchedOn(keySwitch);
  }

  private isSwitchedOn({ keys, last, down, up, previous }: KeySwitch): boolean {
    const { channel, key } = this.note;
    return (
      (!keys || !isIn(keys, key)) &&
      (previous === null || previous === channel.keys.lastSounded) &&
      (!last || (this.lastSwitch !== null && isIn(last, this.lastSwitch))) &&
      (down === null || channel.keys.isDown(down)) &&
      (up === null || !channel.keys.isDown(up))
    );
  }
}
