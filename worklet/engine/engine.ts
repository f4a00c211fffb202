import type { Frames } from '../../src/instrument/units';
import { CoreEngine } from './core-engine';
import { packMidi } from './events';
import { CC, CHANNEL_COUNT, STATUS } from './midi/numbers';
import { Sequencer } from './sequencer';
import { Looper } from './time/looper';

/** The pedals come first, since lifting one can start a sound. */
const PANIC_CONTROLLERS = [CC.sustain, CC.sostenuto, CC.allSoundOff];

/** The core, with a song and a loop of its own: the page, the export and the command line all run this. */
export class Engine extends CoreEngine {
  readonly song = this.addInput();
  readonly sequencer = new Sequencer(this.song, this.clock);
  readonly looper = new Looper(this.live, this.clock);

  /** Sent as MIDI messages, so that a recording has it too. */
  panic(): void {
    const { portCount } = this.looper;
    this.queue.dropScheduledMidi();
    this.looper.stop();
    this.monitor.effects.cutTails();
    for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
      for (const controller of PANIC_CONTROLLERS) {
        const code = packMidi(STATUS.controller | channel, controller, 0);
        // Where a pass that was undone may still ring.
        for (let port = 1 + portCount; port < this.live.ports.length; port++)
          this.live.ports[port].receive(code);
        for (let port = 0; port <= portCount; port++) this.queue.push((port << 24) | code, 0, 0);
        for (let port = 0; port < this.song.ports.length; port++) this.song.handle((port << 24) | code, 0);
      }
    }
  }

  protected override dispatch(): Frames {
    return Math.min(super.dispatch(), this.sequencer.dispatch(), this.looper.dispatch());
  }

  protected override advance(frames: Frames): void {
    this.sequencer.advance(frames);
    super.advance(frames);
  }
}
