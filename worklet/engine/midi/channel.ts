import { ZERO } from '../clock';
import { Keys } from './keys';
import { CC, CENTRE, KEY_COUNT } from './numbers';
import { ParameterEntry } from './parameter-entry';

/** The state of one MIDI channel. */
export class Channel {
  /** From 0 to 127. An instrument may start one at a fraction. */
  readonly controllers = new Float32Array(128);
  readonly keyPressures = new Uint8Array(KEY_COUNT);
  readonly keys = new Keys();
  readonly parameters = new ParameterEntry();
  pressure = 0;
  /** From −1 to just under 1. */
  bend = ZERO;
  /** On a member channel of an MPE zone: the channel that speaks for all of its notes. */
  master: Channel | null = null;
  /** Differs whenever anything that a voice reads has changed, so that it need not look otherwise. */
  revision = 0;

  constructor(readonly index: number) {}

  get isSustaining(): boolean {
    return this.controllers[CC.sustain] >= CENTRE;
  }

  /** The channels of an MPE zone make one part, and any other channel is a part of its own. */
  get part(): Channel {
    return this.master ?? this;
  }

  touch(): void {
    this.revision = (this.revision + 1) & 0xfffffff;
  }

  /** What MIDI's recommended practice for "reset all controllers" lists. Volume and pan stay. */
  resetExpression(initialControllers: Float32Array): void {
    this.controllers[CC.modulation] = initialControllers[CC.modulation];
    this.controllers[CC.expression] = initialControllers[CC.expression];
    this.controllers.fill(0, CC.sustain, CC.soft + 1);
    this.keys.caught.fill(0);
    this.keyPressures.fill(0);
    this.pressure = 0;
    this.bend = 0;
    this.parameters.deselect();
    this.touch();
  }
}
