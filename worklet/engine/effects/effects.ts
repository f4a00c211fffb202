import { CONTROL_IDS } from '../../../src/instrument/parameters';
import type { Frames } from '../../../src/instrument/units';
import type { Heap } from '../../kernels/kernels';
import type { Clock } from '../clock';
import { CONTROL, type ControlValues } from '../controls';
import type { Route } from '../output/route';
import { PLANE } from '../output/send-planes';
import { Chorus } from './chorus';
import { Delay } from './delay';
import { Reverb } from './reverb';
import { Send } from './send';

/** In order: each hears those before it, so that echoes are in the room too. `plane` is the one that voices send to. */
const EFFECTS = [
  { Effect: Chorus, amount: CONTROL.chorusAmount, plane: PLANE.chorus },
  { Effect: Delay, amount: CONTROL.delayAmount, plane: PLANE.dry },
  { Effect: Reverb, amount: CONTROL.reverbAmount, plane: PLANE.reverb },
];

const IS_OWN = CONTROL_IDS.map((id) => /^(chorus|delay|reverb|tempo)/.test(id));

/** Adds the effects to the dry sound, which stays as it is. */
export class Effects {
  private readonly sends: Send[];

  constructor(
    heap: Heap,
    clock: Clock,
    private readonly controls: ControlValues,
  ) {
    this.sends = EFFECTS.map(
      ({ Effect }) => new Send(heap, clock, controls.values, new Effect(heap, clock.sampleRate)),
    );
  }

  get isRinging(): boolean {
    for (let i = 0; i < this.sends.length; i++) if (this.sends[i].isRunning) return true;
    return false;
  }

  followControl(control: number): void {
    if (!IS_OWN[control]) return;
    for (let i = 0; i < this.sends.length; i++) this.sends[i].followControls();
  }

  /** Fades out whatever they hold. */
  cutTails(): void {
    for (let i = 0; i < this.sends.length; i++) this.sends[i].cutTail();
  }

  reset(): void {
    for (const send of this.sends) send.stop();
  }

  /** After a silence the amounts need no ramp, so a first note gets them from its first frame. */
  render(route: Route, frames: Frames, isDry: boolean, wasSilent: boolean): void {
    let mayJump = wasSilent;
    if (isDry) this.cutTails();
    for (let i = 0; i < this.sends.length; i++) {
      const send = this.sends[i];
      const { amount, plane } = EFFECTS[i];
      send.amount.target = this.controls.values[amount];
      if (mayJump) send.amount.jump();
      mayJump &&= !send.isRunning;
      if (isDry && !send.isRunning) send.amount.value = 0;
      else send.render(route.output, route.sentTo(plane), frames);
    }
  }
}
