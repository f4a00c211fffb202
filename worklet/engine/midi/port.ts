import { PresetChoices } from '../../../src/instrument/presets';
import { CONTROL } from '../controls';
import { firstDataOf, secondDataOf, statusOf } from '../events';
import type { Setup } from '../library/library';
import { Channel } from './channel';
import { initialControllersOf } from './initial-controllers';
import { Notes } from './notes';
import {
  CC,
  CENTRE,
  CENTRE_14_BIT,
  CHANNEL_COUNT,
  STATUS,
  isParameterEntry,
  isReservedController,
} from './numbers';
import { enterParameter, overruleParameters } from './registered-parameters';
import { Triggers, type Instrumentation } from './triggers';

/** Libraries put knobs on any number, also on those that MIDI reserves. */
function isSetBy({ controllers }: Setup, controller: number): boolean {
  for (let i = 0; i < controllers.length; i++) if (controllers[i].controller === controller) return true;
  return false;
}

/** Sixteen channels. The player has one port and the song another, so neither disturbs the other. */
export class Port {
  readonly channels = Array.from({ length: CHANNEL_COUNT }, (_, index) => new Channel(index));
  readonly presets = new PresetChoices();
  readonly triggers: Triggers;
  readonly notes: Notes;
  initialControllers: Float32Array;

  constructor(private readonly parts: Instrumentation) {
    this.triggers = new Triggers(parts, this.presets);
    this.notes = new Notes(parts, this.triggers);
    this.initialControllers = initialControllersOf(parts.library.setup);
    this.reset();
  }

  receive(code: number): void {
    const status = statusOf(code);
    const first = firstDataOf(code);
    const second = secondDataOf(code);
    const kind = status & 0xf0;
    const channel = this.channels[status & 0x0f];
    this.presets.follow(status, first, second);
    if (kind === STATUS.noteOn && second > 0) this.notes.press(channel, first, second);
    else if (kind === STATUS.noteOn || kind === STATUS.noteOff) this.notes.lift(channel, first);
    else {
      if (kind === STATUS.controller && isParameterEntry(first))
        enterParameter(this.channels, channel, first, second);
      this.express(channel, kind, first, second);
    }
  }

  /** Lets every note go, whatever the pedals say. */
  releaseAll(): void {
    for (let i = 0; i < CHANNEL_COUNT; i++) this.notes.releaseAll(this.channels[i]);
  }

  /** As at the start: no note, and every controller at the instrument's own value. */
  reset(): void {
    this.releaseAll();
    for (let i = 0; i < CHANNEL_COUNT; i++) {
      const channel = this.channels[i];
      channel.resetExpression(this.initialControllers);
      channel.controllers.set(this.initialControllers);
      channel.parameters.reset();
      channel.master = null;
    }
    this.presets.reset();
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
        if (isReservedController(controller)) channel.controllers[controller] = value;
        else this.control(channel, controller, value);
        channel.touch();
      }
    });
    if (isReplacement || setup.defaultKeySwitch !== before.defaultKeySwitch) {
      this.triggers.lastSwitch = setup.defaultKeySwitch;
    }
  }

  /** What a master channel expresses holds for its members too, but for bend, which adds to theirs. */
  private express(sender: Channel, kind: number, first: number, second: number): void {
    if (kind === STATUS.bend) sender.bend = (((second << 7) | first) - CENTRE_14_BIT) / CENTRE_14_BIT;
    if (kind === STATUS.keyPressure) sender.keyPressures[first] = second;
    for (let i = 0; i < CHANNEL_COUNT; i++) {
      const channel = this.channels[i];
      if (channel !== sender && channel.master !== sender) continue;
      if (kind === STATUS.channelPressure) channel.pressure = first;
      if (kind === STATUS.controller) this.control(channel, first, second);
      channel.touch();
    }
  }

  private control(channel: Channel, controller: number, value: number): void {
    const { notes } = this;
    const wasDown = channel.controllers[controller] >= CENTRE;
    const isReserved = isReservedController(controller);
    // MIDI's mode messages have the value 0, and must get through to stop notes.
    const isMode = controller >= CC.allSoundOff && value === 0;
    const isKnob = isReserved && !isMode && isSetBy(this.parts.library.setup, controller);
    if (isKnob || !isReserved) channel.controllers[controller] = value;
    channel.touch();
    if (isKnob) return;
    if (controller === CC.sostenuto && value >= CENTRE && !wasDown) channel.keys.catchKeysDown();
    else if (controller === CC.sostenuto && value < CENTRE) channel.keys.caught.fill(0);
    else if (controller === CC.allSoundOff) notes.silence(channel);
    else if (controller === CC.reset) channel.resetExpression(this.initialControllers);
    else if (controller >= CC.allNotesOff) notes.liftAll(channel);
    const mayLetGo = controller === CC.sustain || controller === CC.sostenuto || controller === CC.reset;
    if (mayLetGo) notes.followPedals(channel);
  }
}
