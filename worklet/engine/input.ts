import { CONTROL, isListening } from './controls';
import type { CoreEngine } from './core-engine';
import {
  EVENT_FIELDS,
  firstDataOf,
  isMidi,
  packMidi,
  portOf,
  secondDataOf,
  statusOf,
  type EventSink,
} from './events';
import { CC, STATUS } from './midi/numbers';
import { Port } from './midi/port';
import { receiveLinked } from './modulation/linked-controllers';
import { isOwn } from './own-notes';
import type { Instrumentation } from './rules/triggers';

/** A way into the engine: MIDI ports of its own, and the controls that both ways share. */
export class Input implements EventSink {
  readonly ports: Port[];
  /** Hears each event as it takes effect. */
  listener: EventSink | null = null;

  constructor(
    private readonly parts: Instrumentation,
    private readonly engine: CoreEngine,
  ) {
    this.ports = [new Port(parts)];
  }

  /** Gives it the ports that a list of events is for. This allocates. */
  expect(events: Float64Array): void {
    let last = 0;
    for (let at = 1; at < events.length; at += EVENT_FIELDS) last = Math.max(last, portOf(events[at]));
    this.openPorts(last + 1);
  }

  /** This allocates. */
  openPorts(count: number): void {
    while (this.ports.length < count) this.ports.push(new Port(this.parts));
  }

  /** Its pedals and wheels are let go by messages, so that a recording has that too. */
  resetPort(port: number): void {
    const { channels } = this.ports[port];
    for (let i = 0; i < channels.length; i++) {
      const { bend, controllers } = channels[i];
      if (bend !== 0 || controllers[CC.sustain] > 0 || controllers[CC.sostenuto] > 0)
        this.handle((port << 24) | packMidi(STATUS.controller | i, CC.reset, 0), 0);
    }
    this.ports[port].reset();
  }

  handle(code: number, value: number): void {
    if (isOwn(code)) return this.ports[0].receiveOwn(code, value);
    const { engine } = this;
    // During a blind test, a song must not switch the interpolator, nor a take give it away.
    const isSecret = !isMidi(code) && isListening(code) && engine.controls.values[CONTROL.blind] !== 0;
    if (isMidi(code)) receiveLinked(engine, this.ports[portOf(code)], code);
    else if (!isSecret || this === engine.live) engine.setControl(code, value);
    if (!isSecret && code !== CONTROL.blind) this.listener?.handle(code, value);
  }

  /** Hands on the event at a place in a list. */
  handleAt(events: Float64Array, at: number): void {
    const code = events[at + 1] | 0;
    if (isMidi(code)) this.handle(code, 0);
    else this.handle(code, events[at + 2]);
  }

  /** Starts afresh, in the state that these events leave. A pedal among them makes no noise. */
  chase(events: Float64Array): void {
    const { ports } = this;
    for (let i = 0; i < ports.length; i++) {
      ports[i].reset();
      ports[i].isChasing = true;
    }
    for (let at = 0; at < events.length; at += EVENT_FIELDS) this.handleAt(events, at);
    for (let i = 0; i < ports.length; i++) ports[i].isChasing = false;
  }

  /** A message for a muted channel, which starts no sound and has every other effect. */
  handleUnheard(code: number): void {
    const port = this.ports[portOf(code)];
    const status = statusOf(code);
    port.isChasing = true;
    if ((status & 0xf0) !== STATUS.noteOn || secondDataOf(code) === 0) this.handle(code, 0);
    else port.triggers.takeAsSwitch(port.channels[status & 0x0f], firstDataOf(code));
    port.isChasing = false;
  }

  releaseAll(): void {
    for (let i = 0; i < this.ports.length; i++) this.ports[i].releaseAll();
  }

  followControl(control: number): void {
    for (let i = 0; i < this.ports.length; i++) this.ports[i].followControl(control);
  }
}
