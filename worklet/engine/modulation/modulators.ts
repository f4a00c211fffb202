import { INPUT } from '../../../src/instrument/modulation';
import type { Cents, Frames } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { NEPERS_PER_DECIBEL } from '../nepers';
import type { Note } from '../voice/note';
import { VoicePart } from '../voice/part';
import type { Settings } from '../voice/settings';
import { Envelope } from './envelope';
import { KnobOscillator } from './knob-oscillator';
import { Lag } from './lag';
import { Oscillator } from './oscillator';
import { ENVELOPE, Slots, ZONE } from './slots';
import type { Room } from './room';
import type { Wiring } from './wiring';

/** Nearer than this, a depth lands on its target. */
const CLOSE_ENOUGH = 1e-7;

/** A voice's sources, and the links that take them to their targets. The first of each are the knobs'. */
export class Modulators extends VoicePart {
  readonly slots = new Slots();
  readonly knobOscillator: KnobOscillator;
  /** False for most voices, which then skip all of this. */
  isActive = false;
  movesPitch = false;
  pitchCents: Cents = ZERO;
  /** As a factor. */
  gain = ZERO;
  private wiring: Wiring | null = null;
  /** 0 once the knobs' filter has been on, and else 1. */
  private first = 1;
  private readonly envelopes: Envelope[] = [];
  private readonly oscillators: Oscillator[] = [];
  private readonly lags: Lag[] = [];

  constructor(private readonly settings: Settings) {
    super();
    this.knobOscillator = new KnobOscillator(settings);
  }

  makeRoom(room: Room): void {
    const { sampleRate } = this.settings.clock;
    this.slots.makeRoom(room.slots);
    while (this.envelopes.length < room.envelopes) this.envelopes.push(new Envelope(sampleRate));
    while (this.oscillators.length < room.oscillators) this.oscillators.push(new Oscillator(sampleRate));
    while (this.lags.length < room.lags) this.lags.push(new Lag(sampleRate));
  }

  /** Call once the steady slots are filled. */
  start(wiring: Wiring, usesKnobs: boolean, note: Note): void {
    this.knobOscillator.start((note.read(INPUT.random) * 65536) | 0);
    this.startSources(wiring, usesKnobs, note);
  }

  /** Takes in a change of the steady slots. After an edit, the sources run on if the zone has as many as before. */
  follow(wiring: Wiring, usesKnobs: boolean, note: Note): void {
    this.knobOscillator.follow();
    const before = this.wiring;
    if (wiring !== before) {
      const isAlike =
        before?.envelopes.length === wiring.envelopes.length &&
        before.oscillators.length === wiring.oscillators.length &&
        before.lags.length === wiring.lags.length;
      if (!isAlike) return this.startSources(wiring, usesKnobs, note);
      this.take(wiring, usesKnobs);
    }
    if (usesKnobs) this.first = 0;
    this.isActive = wiring.links.length > this.first || this.knobOscillator.isOn;
    for (let i = this.first; i < wiring.envelopes.length; i++)
      this.envelopes[i].follow(wiring.envelopes[i], this.slots.steady);
  }

  release(): void {
    const count = this.wiring?.envelopes.length ?? 0;
    for (let i = 0; i < count; i++) this.envelopes[i].release(this.slots.steady);
  }

  /** A source that moves another is heard by it in the next span. */
  advance(frames: Frames, amp: Envelope): void {
    const { wiring, slots } = this;
    if (!wiring) return;
    const { steady, moved } = slots;
    const { envelopes, oscillators, lags } = wiring;
    moved[ZONE.level] = amp.level;
    for (let i = this.first; i < envelopes.length; i++) {
      this.envelopes[i].advance(frames, steady);
      moved[envelopes[i].at + ENVELOPE.output] = this.envelopes[i].level;
    }
    for (let i = 0; i < oscillators.length; i++) this.oscillators[i].advance(frames, oscillators[i], slots);
    for (let i = 0; i < lags.length; i++) this.lags[i].advance(frames, lags[i], slots);
    if (this.knobOscillator.isOn) this.knobOscillator.advance(frames);
    this.link(wiring, frames);
    this.isActive = wiring.links.length > this.first || this.knobOscillator.isOn;
  }

  private startSources(wiring: Wiring, usesKnobs: boolean, note: Note): void {
    const { slots } = this;
    this.first = 1;
    this.take(wiring, usesKnobs);
    for (let i = 0; i < wiring.envelopes.length; i++) {
      this.envelopes[i].start(wiring.envelopes[i], slots.steady);
      this.envelopes[i].skipInstants(slots.steady);
      slots.moved[wiring.envelopes[i].at + ENVELOPE.output] = this.envelopes[i].level;
    }
    for (let i = 0; i < wiring.oscillators.length; i++)
      this.oscillators[i].start(wiring.oscillators[i], slots, note);
    for (let i = 0; i < wiring.lags.length; i++) this.lags[i].start(wiring.lags[i], slots);
    if (this.isActive) this.link(wiring, 0);
  }

  private take(wiring: Wiring, usesKnobs: boolean): void {
    const { steady, moved } = this.slots;
    const { base, factors, links } = wiring;
    this.wiring = wiring;
    if (usesKnobs) this.first = 0;
    this.isActive = links.length > this.first || this.knobOscillator.isOn;
    this.movesPitch = wiring.movesPitch;
    this.pitchCents = 0;
    this.gain = 1;
    for (let slot = 0; slot < base.length; slot++) moved[slot] = 0;
    for (let i = 0; i < factors.length; i++) moved[factors[i]] = 1;
    for (let i = 0; i < links.length; i++) moved[links[i].depth] = steady[links[i].depth];
  }

  /** A link's depth is ramped: its moved slot follows its steady one. */
  private link({ links, cutoffs }: Wiring, frames: Frames): void {
    const { steady, moved } = this.slots;
    const { isOn, cutoffCents } = this.knobOscillator;
    const share = this.settings.clock.levelSmoothing[frames];
    for (let i = this.first; i < links.length; i++) moved[links[i].target] = links[i].multiplies ? 1 : 0;
    for (let i = 0; i < cutoffs.length; i++) moved[cutoffs[i]] = isOn ? cutoffCents : 0;
    for (let i = this.first; i < links.length; i++) {
      const { outputs, depth, target, multiplies } = links[i];
      const distance = steady[depth] - moved[depth];
      let product = (moved[depth] =
        Math.abs(distance) > CLOSE_ENOUGH ? moved[depth] + distance * share : steady[depth]);
      for (let j = 0; j < outputs.length; j++) product *= moved[outputs[j]];
      if (multiplies) moved[target] *= product;
      else moved[target] += product;
    }
    this.pitchCents = moved[ZONE.tuneCents];
    this.gain = moved[ZONE.amplitude] * (1 + moved[ZONE.gain]);
    if (moved[ZONE.gainDb] !== 0) this.gain *= Math.exp(moved[ZONE.gainDb] * NEPERS_PER_DECIBEL);
  }
}
