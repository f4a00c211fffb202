import type { Frames } from '../../../src/instrument/units';
import { ZERO, type Smoothing } from '../clock';
import { CONTROL } from '../controls';
import { ZONE } from '../modulation/slots';
import type { Note } from './note';
import { VoicePart } from './part';
import { Ramp } from './smoothed';

/** How much of a voice goes to the reverb and the chorus, by its channel's wish and its zone's. */
export class Sends extends VoicePart {
  readonly reverb = new Ramp();
  readonly chorus = new Ramp();
  isActive = false;

  configure({ channel }: Note, steady: Float64Array, values: Float64Array, isFresh: boolean): void {
    const { reverb, chorus } = this;
    // Without a branch, at which V8 would box the fractions.
    const factor = values[CONTROL.midiSends];
    reverb.target = factor * Math.min(1, Math.max(0, steady[ZONE.reverbSend] + channel.reverb / 127));
    chorus.target = factor * Math.min(1, Math.max(0, steady[ZONE.chorusSend] + channel.chorus / 127));
    if (Number.isNaN(reverb.target + chorus.target)) reverb.target = chorus.target = ZERO;
    if (isFresh) {
      reverb.jump();
      chorus.jump();
    }
    this.isActive = reverb.target + reverb.value + chorus.target + chorus.value > 0;
  }

  advance(frames: Frames, smoothing: Smoothing): void {
    const { reverb, chorus } = this;
    reverb.step(frames, smoothing);
    chorus.step(frames, smoothing);
    this.isActive = reverb.from + reverb.target + chorus.from + chorus.target > 0;
  }
}
