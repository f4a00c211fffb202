import {
  EXCLUSIVE,
  LONGEST_EXCLUSIVE,
  readExclusive,
  SETTING,
  STANDARD,
  type SettingListener,
} from '../../../src/instrument/exclusive';
import { INPUT } from '../../../src/instrument/modulation';
import { PresetChoices } from '../../../src/instrument/presets';
import { CONTROL } from '../controls';
import { firstDataOf, secondDataOf, statusOf } from '../events';
import type { Setup } from '../library/library';
import { MIDI_ID, OWN, OWN_NOTES_CHANNEL, ownIdOf, ownKeyOf, ownKindOf } from '../own-notes';
import { Notes } from '../rules/notes';
import { Triggers, type Instrumentation } from '../rules/triggers';
import { Channel } from './channel';
import { Device } from './device';
import { initialControllersOf } from './initial-controllers';
import { NO_KEY } from './keys';
import {
  CC,
  CENTRE,
  CENTRE_14_BIT,
  CHANNEL_COUNT,
  KEY_COUNT,
  RPN,
  STATUS,
  isParameterEntry,
  isReservedController,
} from './numbers';
import { enterParameter, overruleParameters } from './registered-parameters';

/** Libraries put knobs on any number, also on those that MIDI reserves. */
function isSetBy({ controllers }: Setup, controller: number): boolean {
  for (let i = 0; i < controllers.length; i++) if (controllers[i].controller === controller) return true;
  return false;
}

/** Sixteen channels. The player has one port and a song has others, so neither disturbs the other. */
export class Port implements SettingListener {
  private readonly device = new Device();
  readonly channels = Array.from({ length: CHANNEL_COUNT }, (_, index) => new Channel(index, this.device));
  readonly presets = new PresetChoices();
  readonly triggers: Triggers;
  readonly notes: Notes;
  initialControllers: Float32Array;
  /** While this is set, controllers start no zones. */
  isChasing = false;
  /** The system exclusive message that is arriving, a byte at a time. */
  private readonly exclusive = new Uint8Array(LONGEST_EXCLUSIVE);
  private exclusiveLength = 0;

  constructor(private readonly parts: Instrumentation) {
    this.triggers = new Triggers(parts, this.presets);
    this.notes = new Notes(parts, this.triggers);
    this.initialControllers = initialControllersOf(parts.library.setup);
    this.followTuning();
    this.reset();
  }

  receive(code: number): void {
    const status = statusOf(code);
    const first = firstDataOf(code);
    const second = secondDataOf(code);
    const kind = status & 0xf0;
    const channel = this.channels[status & 0x0f];
    if (kind === STATUS.system) return this.receiveExclusive(status, first);
    this.presets.follow(status, first, second);
    if (kind === STATUS.noteOn && second > 0) this.notes.press(channel, first, second, MIDI_ID);
    else if (kind === STATUS.noteOn || kind === STATUS.noteOff) {
      channel.keys.releaseVelocity = kind === STATUS.noteOn ? CENTRE : second;
      this.notes.lift(channel, first, MIDI_ID);
    } else if (kind === STATUS.program) this.followPresets();
    else {
      const isEntry = kind === STATUS.controller && isParameterEntry(first);
      if (isEntry && enterParameter(this.channels, channel, first, second) === RPN.tuningProgram)
        this.device.retune();
      this.express(channel, kind, first, second);
    }
  }

  receiveOwn(code: number, value: number): void {
    const channel = this.channels[OWN_NOTES_CHANNEL];
    const kind = ownKindOf(code);
    const key = ownKeyOf(code);
    const id = ownIdOf(code);
    if (kind === OWN.start) this.notes.press(channel, key, value, id);
    else if (kind === OWN.bend) this.notes.bend(channel, key, value, id);
    else if (kind === OWN.stop) {
      channel.keys.releaseVelocity = 0;
      this.notes.lift(channel, key, id);
    } else this.stopAll();
  }

  /** Lets every note go, whatever the pedals say. */
  releaseAll(): void {
    for (let i = 0; i < CHANNEL_COUNT; i++) this.notes.releaseAll(this.channels[i]);
  }

  /** As at the start: no note, and every controller at the instrument's own value. */
  reset(standard: number = STANDARD.none): void {
    this.releaseAll();
    for (let i = 0; i < CHANNEL_COUNT; i++) this.channels[i].reset(this.initialControllers);
    this.device.reset();
    this.presets.reset(standard);
    this.followPresets();
    this.triggers.restartTurns();
    this.triggers.lastSwitch = this.parts.library.setup.defaultKeySwitch;
    if (this.parts.controls.values[CONTROL.mpe]) this.followControl(CONTROL.mpe);
  }

  /** Call when a control has taken another value. */
  followControl(control: number): void {
    overruleParameters(this.channels, control, this.parts.controls.values[CONTROL.mpe] !== 0);
  }

  /** Takes over what the instrument now asks for, and leaves the other controllers as they were played. */
  followSetup(before: Setup, isReplacement: boolean): void {
    const { setup } = this.parts.library;
    const previous = this.initialControllers;
    this.initialControllers = initialControllersOf(setup);
    this.initialControllers.forEach((value, controller) => {
      const isAsked = isReplacement && setup.controllers.some((setting) => setting.controller === controller);
      if (!isAsked && value === previous[controller]) return;
      for (const channel of this.channels) {
        // A knob of the instrument before must not turn into a mode message.
        if (isReservedController(controller) || controller === CC.portamentoKey)
          channel.controllers[controller] = value;
        else this.control(channel, controller, value);
        channel.touch();
      }
    });
    if (isReplacement || setup.defaultKeySwitch !== before.defaultKeySwitch) {
      this.triggers.lastSwitch = setup.defaultKeySwitch;
    }
    this.followPresets();
    this.followTuning();
    // The notes of the instrument before keep their own tuning.
    if (!isReplacement && String(setup.keyPitches) !== String(before.keyPitches)) this.retune();
  }

  /** Call when the choices or the bank have changed. */
  followPresets(): void {
    const hasKits = this.parts.library.setup.bank !== null;
    for (let i = 0; i < CHANNEL_COUNT; i++) this.channels[i].playsKit = hasKits && this.presets.isDrums(i);
  }

  set(setting: number, index: number, value: number): void {
    const channel = this.channels[index];
    if (setting === SETTING.reset) {
      for (let i = 0; i < CHANNEL_COUNT; i++) this.notes.silence(this.channels[i]);
      this.reset(value);
    } else if (setting >= SETTING.scaleTuning) channel.scaleCents[setting - SETTING.scaleTuning] = value;
    else if (setting === SETTING.keyShift) channel.keyShift = value;
    else if (setting === SETTING.mono) channel.isMono = value !== 0;
    else if (setting === SETTING.volume) this.control(channel, CC.volume, value);
    else if (setting === SETTING.pan) this.control(channel, CC.pan, value);
    else {
      this.device.set(setting, value);
      this.presets.set(setting, index, value);
    }
  }

  /** The pedals come up too, since the messages that would have lifted them are cancelled. */
  private stopAll(): void {
    for (let i = 0; i < CHANNEL_COUNT; i++) {
      const channel = this.channels[i];
      this.notes.releaseAll(channel);
      this.parts.voices.fadeOneShots(channel);
      channel.controllers[CC.sustain] = this.initialControllers[CC.sustain];
      channel.controllers[CC.sostenuto] = this.initialControllers[CC.sostenuto];
      channel.touch();
    }
  }

  private receiveExclusive(status: number, byte: number): void {
    const { exclusive, exclusiveLength } = this;
    if (status === EXCLUSIVE.start) this.exclusiveLength = 1;
    else if (status !== EXCLUSIVE.end) {
      if (exclusiveLength < LONGEST_EXCLUSIVE) exclusive[this.exclusiveLength++] = byte;
    } else {
      readExclusive(exclusive, exclusiveLength, this);
      if (this.device.tunings.read(exclusive, exclusiveLength, this)) this.device.retune();
      this.followPresets();
      for (let i = 0; i < CHANNEL_COUNT; i++) this.channels[i].touch();
    }
  }

  private followTuning(): void {
    const { keyPitches } = this.parts.library.setup;
    for (let key = 0; key < KEY_COUNT; key++)
      this.device.keyPitches[key] = keyPitches ? keyPitches[key] : key;
  }

  private retune(): void {
    this.device.retune();
    for (const channel of this.channels) channel.touch();
  }

  /** What a master channel expresses holds for its members too, but for bend, which adds to theirs. */
  private express(sender: Channel, kind: number, first: number, second: number): void {
    let source = first;
    let isChange: boolean;
    if (kind === STATUS.bend) {
      const bend = (((second << 7) | first) - CENTRE_14_BIT) / CENTRE_14_BIT;
      source = INPUT.bend;
      isChange = bend !== sender.bend;
      sender.bend = bend;
    } else if (kind === STATUS.keyPressure) {
      source = INPUT.keyPressure;
      isChange = second !== sender.keyPressures[first];
      sender.keyPressures[first] = second;
    } else if (kind === STATUS.channelPressure) {
      source = INPUT.channelPressure;
      isChange = first !== sender.pressure;
    } else isChange = second !== sender.controllers[first];
    for (let i = 0; i < CHANNEL_COUNT; i++) {
      const channel = this.channels[i];
      if (channel !== sender && channel.master !== sender) continue;
      if (kind === STATUS.channelPressure) channel.pressure = first;
      if (kind === STATUS.controller) this.control(channel, first, second, channel === sender);
      channel.touch();
    }
    const { triggers } = this;
    if (!isChange || this.isChasing || triggers.programOf(sender).byController.length === 0) return;
    if (kind !== STATUS.controller) this.parts.voices.followPedals(sender);
    else if (second !== sender.controllers[first]) return;
    triggers.control(sender, source, kind === STATUS.keyPressure ? first : NO_KEY);
  }

  private control(channel: Channel, controller: number, value: number, isSender = true): void {
    const { notes } = this;
    const { uses, sostenutoThresholds } = this.triggers.programOf(channel);
    const before = channel.controllers[controller];
    const isReserved = isReservedController(controller);
    const isLibrarys = uses[controller] !== 0 || isSetBy(this.parts.library.setup, controller);
    // MIDI's mode messages have the value 0, and must get through to stop notes.
    const isMode = controller >= CC.allSoundOff && value === 0;
    if (!isReserved || (isLibrarys && !isMode)) channel.controllers[controller] = value;
    channel.touch();
    if (before < sostenutoThresholds[controller] && value >= sostenutoThresholds[controller])
      channel.keys.catchKeysDown();
    if (controller === CC.reverb) channel.reverb = isLibrarys ? 0 : value;
    if (controller === CC.chorus) channel.chorus = isLibrarys ? 0 : value;
    if (controller === CC.portamentoKey && !isLibrarys) channel.keys.namedKey = value;
    else if (controller >= CC.mono && isSender && !isLibrarys) channel.isMono = controller === CC.mono;
    if (isMode || !isLibrarys) {
      if (controller === CC.allSoundOff) notes.silence(channel);
      else if (controller === CC.reset) channel.resetExpression(this.initialControllers);
      else if (controller >= CC.allNotesOff) notes.liftAll(channel);
    }
    notes.followPedals(channel);
  }
}
