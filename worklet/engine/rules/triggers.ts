import { INPUT } from '../../../src/instrument/modulation';
import type { PresetChoices } from '../../../src/instrument/presets';
import { FURTHEST_FROM_KEY } from '../../../src/instrument/tuning';
import type { Clock } from '../clock';
import type { ControlValues } from '../controls';
import type { Library } from '../library/library';
import type { LiveProgram, LiveZone } from '../library/program';
import type { Channel } from '../midi/channel';
import { NO_KEY } from '../midi/keys';
import { KEY_COUNT } from '../midi/numbers';
import { MIDI_ID } from '../own-notes';
import { scrambled } from '../random';
import { Note } from '../voice/note';
import type { VoicePool } from '../voice/voice-pool';
import { accepts, DRAW_STEPS, isIn, type Occasion } from './conditions';
import { isInRange, pedalsHold } from './pedals';

/** The parts of the engine that all ports play on. */
export interface Instrumentation {
  clock: Clock;
  controls: ControlValues;
  library: Library;
  voices: VoicePool;
}

const RANDOM_SEED = 0x2545f491;

const followsKey = (zones: LiveZone[]): boolean => zones.length > 0 && zones[0].model.keyTrackingCents !== 0;

/** Chooses the zones that a key or a controller plays, and starts their voices. */
export class Triggers implements Occasion {
  lastSwitch: number | null = null;
  turn = 0;
  draw = 0;
  /** The one that is being started. */
  readonly note = new Note();
  private readonly turns = new Int32Array(KEY_COUNT);
  private readonly random = new Int32Array(1);
  private alternate = 0;

  constructor(
    private readonly parts: Instrumentation,
    private readonly presets: PresetChoices,
  ) {}

  /** Makes round robins and random choices repeat, so that a take plays back as it was heard. */
  restartTurns(): void {
    const zones = this.parts.library.own.byController;
    for (let i = 0; i < zones.length; i++) zones[i].turns = 0;
    this.turns.fill(0);
    this.random[0] = RANDOM_SEED;
    this.alternate = 0;
  }

  programOf(channel: Channel): LiveProgram {
    const { library } = this.parts;
    return library.programOf(this.presets.presetOf(channel.part.index, library.setup.bank));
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

  /** Makes `note` that of a key. Returns false if a shift or the tuning leaves the key silent. */
  take(channel: Channel, key: number): boolean {
    const { note } = this;
    const { byKey } = this.programOf(channel);
    const press = channel.keys.presses[key];
    note.channel = channel;
    note.key = key;
    note.id = press.id;
    note.bendSteps = press.bendSteps;
    note.velocity = press.velocity;
    note.zoneKey = note.shiftedKey = key + press.shift;
    note.glideKeys = 0;
    note.isPortamento = false;
    note.tune();
    if (Number.isNaN(note.pitch)) return false;
    if (Math.abs(note.pitch - note.zoneKey) <= FURTHEST_FROM_KEY) return true;
    const nearest = Math.round(Math.min(KEY_COUNT - 1, Math.max(0, note.pitch))) | 0;
    const own = byKey[note.zoneKey];
    if (followsKey(byKey[nearest]) && (own.length === 0 || followsKey(own))) note.zoneKey = nearest;
    return true;
  }

  /** Of the note that was taken. */
  attack(): void {
    const { note } = this;
    const { channel, key } = note;
    const { keys } = channel;
    const other = keys.newestDown(key) === NO_KEY ? 'first' : 'legato';
    keys.steps[key] = keys.lastSounded === NO_KEY ? 0 : key - keys.lastSounded;
    this.turn = this.turns[key]++;
    this.begin();
    this.alternate ^= 1;
    const zones = this.programOf(channel).byKey[note.zoneKey];
    for (let i = 0; i < zones.length; i++) {
      const { trigger } = zones[i].model;
      if (trigger === 'attack' || trigger === other) this.offer(zones[i], i);
    }
  }

  /** As a key comes up. */
  releaseKey(channel: Channel, key: number): void {
    if (!this.take(channel, key)) return;
    this.beginRelease();
    const zones = this.programOf(channel).byKey[this.note.zoneKey];
    for (let i = 0; i < zones.length; i++)
      if (zones[i].model.trigger === 'release-key') this.offer(zones[i], i);
  }

  /**
   * For a key that is up: starts the release zones that their pedals have now let go of, or on `isKeyUp` never held.
   * Returns true while a pedal holds any of the key's zones.
   */
  release(channel: Channel, key: number, isKeyUp: boolean): boolean {
    if (!this.take(channel, key)) return false;
    const { controllers, controllersBefore, keys } = channel;
    const isCaught = keys.caught[key] !== 0;
    const zones = this.programOf(channel).byKey[this.note.zoneKey];
    let isHeld = false;
    let hasBegun = false;
    for (let i = 0; i < zones.length; i++) {
      const { model } = zones[i];
      if (pedalsHold(model, controllers, isCaught)) isHeld = true;
      else if (model.trigger === 'release' && (isKeyUp || pedalsHold(model, controllersBefore, isCaught))) {
        if (!hasBegun) this.beginRelease();
        hasBegun = true;
        if (!model.needsNote || this.parts.voices.isSounding(channel, key)) this.offer(zones[i], i);
      }
    }
    // Every note's end takes a draw, so that the choices after it do not depend on what it played.
    if (!isHeld && !hasBegun) this.drawRandom();
    return isHeld;
  }

  /** For a controller or other input that has taken a new value. Only a key's pressure has a `key`. */
  control(channel: Channel, source: number, key: number): void {
    const { note } = this;
    const zones = this.programOf(channel).byController;
    let hasBegun = false;
    for (let i = 0; i < zones.length; i++) {
      const zone = zones[i];
      const { startedBy, keys, root } = zone.model;
      if (key !== NO_KEY && !isIn(keys, key)) continue;
      note.channel = channel;
      note.key = note.zoneKey =
        key === NO_KEY ? Math.round(Math.min(KEY_COUNT - 1, Math.max(0, root))) | 0 : key;
      // It has no place in a scale.
      note.shiftedKey = NO_KEY;
      note.pitch = key === NO_KEY ? root : key;
      note.id = MIDI_ID;
      note.velocity = 127;
      note.bendSteps = 0;
      note.glideKeys = 0;
      note.readExpression();
      let isCalled = false;
      for (let j = 0; j < startedBy.length; j++)
        isCalled ||= startedBy[j].controller === source && isInRange(startedBy[j], note);
      if (!isCalled) continue;
      if (!hasBegun) this.begin();
      hasBegun = true;
      this.turn = zone.turns++;
      this.offer(zone, i);
    }
  }

  private begin(): void {
    const { note } = this;
    const { channel, key } = note;
    note.serial = this.parts.voices.nextSerial();
    this.drawRandom();
    note.readExpression();
    note.write(INPUT.random, this.draw & 127);
    note.write(INPUT.alternate, 127 * this.alternate);
    note.write(INPUT.keyStep, channel.keys.steps[key]);
    note.write(INPUT.keyDistance, Math.abs(channel.keys.steps[key]));
    note.write(INPUT.releaseVelocity, channel.keys.releaseVelocity);
    note.write(INPUT.heldSeconds, 0);
    note.write(INPUT.program, Math.max(0, this.presets.programs[channel.part.index]));
    note.write(INPUT.channel, channel.index);
  }

  private beginRelease(): void {
    const { note } = this;
    const { clock } = this.parts;
    this.turn = Math.max(0, this.turns[note.key] - 1);
    this.begin();
    const press = note.channel.keys.presses[note.key];
    note.write(INPUT.heldSeconds, (clock.frame - press.onsetFrame) / clock.sampleRate);
  }

  private offer(zone: LiveZone, index: number): void {
    const { note } = this;
    note.write(INPUT.zoneRandom, (127 * scrambled(this.draw, index)) / DRAW_STEPS);
    if (accepts(zone.model, note, this)) this.parts.voices.start(note, zone);
  }

  /** Marsaglia's xorshift. */
  private drawRandom(): void {
    const { random } = this;
    random[0] ^= random[0] << 13;
    random[0] ^= random[0] >>> 17;
    random[0] ^= random[0] << 5;
    this.draw = random[0] >>> 8;
  }
}
