import { MAX_POLYPHONY } from '../../../src/instrument/parameters';
import { ZERO } from '../clock';
import { OWN_NOTES_CHANNEL } from '../own-notes';
import { ChannelSettings } from './channel-settings';
import type { Device } from './device';
import { Keys } from './keys';
import { CC, KEY_COUNT } from './numbers';

/** Notes that are never stopped pile up. One that is forgotten still ends, but plays no release zone. */
const MOST_COVERED = MAX_POLYPHONY;

/** The state of one MIDI channel. */
export class Channel extends ChannelSettings {
  /** From 0 to 127. An instrument may start one at a fraction. */
  readonly controllers = new Float32Array(128);
  /** As of the last time that the pedals were looked at. */
  readonly controllersBefore = new Float32Array(128);
  readonly keyPressures = new Uint8Array(KEY_COUNT);
  readonly keys: Keys;
  /** For each of the twelve keys of an octave. */
  readonly scaleCents = new Float32Array(12);
  keyShift = 0;
  isMono = false;
  /** It is a drum part, of an instrument that has kits. */
  playsKit = false;
  pressure = 0;
  /** Controllers 91 and 93, from 0 to 127, unless the instrument has its own use for them. */
  reverb = 0;
  chorus = 0;
  /** From −1 to just under 1. */
  bend = ZERO;

  constructor(
    index: number,
    readonly device: Device,
  ) {
    super(index);
    this.keys = new Keys(index === OWN_NOTES_CHANNEL ? MOST_COVERED : 0);
  }

  reset(initialControllers: Float32Array): void {
    this.resetExpression(initialControllers);
    this.controllers.set(initialControllers);
    this.controllersBefore.set(initialControllers);
    this.parameters.reset();
    this.scaleCents.fill(0);
    this.keyShift = this.reverb = this.chorus = 0;
    this.isMono = false;
    this.master = null;
  }

  /** What MIDI's recommended practice for "reset all controllers" lists. Volume and pan stay. */
  resetExpression(initialControllers: Float32Array): void {
    this.controllers[CC.modulation] = initialControllers[CC.modulation];
    this.controllers[CC.expression] = initialControllers[CC.expression];
    this.controllers.fill(0, CC.sustain, CC.soft + 1);
    this.keyPressures.fill(0);
    this.pressure = 0;
    this.bend = 0;
    this.parameters.deselect();
    this.touch();
  }
}
