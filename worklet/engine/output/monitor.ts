import { LISTENING } from '../../../src/instrument/parameters';
import type { Frames, Seconds } from '../../../src/instrument/units';
import type { Heap, KernelKit, KernelSet } from '../../kernels/kernels';
import type { Clock } from '../clock';
import { CONTROL, type ControlValues } from '../controls';
import { Effects } from '../effects/effects';
import type { PagePool } from '../pages/pool';
import type { VoicePool } from '../voice/voice-pool';
import { Difference } from './difference';
import { DryTap } from './dry-tap';
import { Interpolators, type Interpolator } from './interpolators';
import { LevelMatch } from './level-match';
import { Limiter, type LimiterTiming } from './limiter';
import { Route } from './route';
import { PLANE_WORDS } from './send-planes';

const SLOT_B = LISTENING.listenTo.choices.indexOf('b');
const DIFFERENCE = LISTENING.listenTo.choices.indexOf('difference');

/** Whether A and B both run, and what is then heard. */
const [SINGLE, SUBTRACTED, MATCHED] = [0, 1, 2];
const [STEADY, CROSSFADING, DIPPING, RETURNING] = [0, 1, 2, 3];
const FADE: Seconds = 0.02;
/** How long a route runs unheard, until its decimators have forgotten that they started from nothing. */
const WARM_UP: Frames = 512;
/** How long a change of mode waits for its pages. */
const LONGEST_WAIT: Seconds = 0.5;

/** Renders the voices as the listener wants to hear them, and changes that without a click. */
export class Monitor {
  heard: Route;
  readonly difference: Difference;
  readonly effects: Effects;
  readonly dryTap = new DryTap();
  readonly limiter: Limiter;
  /** Voices go through their notes without a sound, for learning which pages they will read. */
  isMute = false;
  /** The route being faded to, or B while both run. */
  private other: Route;
  private readonly modes: Interpolators;
  private readonly levelMatch: LevelMatch;
  private pairing = SINGLE;
  private isMatchedB = false;
  private transition = STEADY;
  /** Frames into the fade; negative during the warm-up. */
  private elapsed: Frames = 0;
  private readonly fadeCurve: Float32Array;
  private isChangeDue = true;
  private isDipDue = false;
  private wasSilent = true;
  private waitedFrames: Frames = 0;
  private readonly longestWait: Frames;

  constructor(
    private readonly heap: Heap,
    kit: KernelKit,
    pool: PagePool,
    clock: Clock,
    private readonly controls: ControlValues,
    private readonly voices: VoicePool,
    limiterTiming: LimiterTiming,
  ) {
    this.modes = new Interpolators(heap, kit);
    this.heard = new Route(heap, pool, 0, this.modeOf(false));
    this.other = new Route(heap, pool, 1, this.modeOf(true));
    this.difference = new Difference(heap, clock, controls);
    this.effects = new Effects(heap, clock, controls);
    this.limiter = new Limiter(heap, 1, limiterTiming, clock.sampleRate);
    this.levelMatch = new LevelMatch(heap, clock);
    this.longestWait = Math.round(LONGEST_WAIT * clock.sampleRate) | 0;
    const length = Math.round(FADE * clock.sampleRate);
    this.fadeCurve = Float32Array.from({ length }, (_, i) => Math.sin((0.5 * Math.PI * i) / length) ** 2);
  }

  /** The `READS` of the next span. */
  get reads(): number {
    if (this.wasSilent && this.isChangeDue) return this.willRead;
    return this.heard.mode.reads | (this.usesBoth ? this.other.mode.reads : 0);
  }

  /** Those that it is to change to. */
  get willRead(): number {
    if (this.pairingAsSet === SINGLE) return this.modeOf(this.isSetToB).reads;
    return this.modeOf(false).reads | this.modeOf(true).reads;
  }

  private get usesBoth(): boolean {
    return this.pairing !== SINGLE || this.transition === CROSSFADING;
  }

  private get isSetToB(): boolean {
    return this.controls.values[CONTROL.listenTo] === SLOT_B;
  }

  /** In a blind test both run, so that neither level, load nor a wait for pages tells them apart. */
  private get pairingAsSet(): number {
    if (this.controls.values[CONTROL.listenTo] === DIFFERENCE) return SUBTRACTED;
    return this.controls.values[CONTROL.blind] ? MATCHED : SINGLE;
  }

  /** Call whenever a control is set, even to the value that it had. */
  followControl(control: number): void {
    this.isChangeDue = true;
    this.effects.followControl(control);
    // In a blind test, staying must sound like switching.
    if (control === CONTROL.listenTo && this.controls.values[CONTROL.blind]) this.isDipDue = true;
  }

  /** A mode that was chosen before it came is now faded to. */
  addModes(set: KernelSet): void {
    this.modes.addSet(set);
    this.isChangeDue = true;
  }

  /** Leaves the span in `heard.output`. */
  render(frames: Frames, isReadyForChange: boolean): void {
    const { voices, isMute } = this;
    this.waitedFrames = isReadyForChange ? 0 : Math.min(this.longestWait, this.waitedFrames + frames);
    const mayChange =
      this.transition === STEADY && (isReadyForChange || this.waitedFrames === this.longestWait);
    if (this.isChangeDue && (mayChange || this.wasSilent)) this.beginChange();
    const { heard, other, usesBoth, levelMatch, wasSilent } = this;
    for (let i = voices.count - 1; i >= 0; i--) {
      const voice = voices.all[i];
      if (voice.beginSpan(frames)) {
        const isHeard = !isMute && !voice.amplifier.isAsleep;
        if (isHeard) heard.add(voice, frames);
        if (isHeard && usesBoth) other.add(voice, frames);
        voice.endSpan(frames);
      }
      if (voice.isOver) voices.remove(i);
    }
    this.wasSilent = voices.count === 0;
    heard.finish(frames);
    if (usesBoth) other.finish(frames);
    if (this.pairing === SUBTRACTED) this.difference.subtract(heard, other, frames, this.elapsed >= 0);
    if (this.pairing === MATCHED) {
      if (this.elapsed >= 0) levelMatch.measure(heard, other, frames, voices.serial);
      levelMatch.choose(heard, other, frames, this.isMatchedB);
    }
    if (this.transition !== STEADY) this.fade(frames);
    this.dryTap.take(this.heap.floats, this.heard.output, frames);
    // What compares A with B is heard dry.
    const isDry = this.pairing !== SINGLE || this.pairingAsSet !== SINGLE;
    this.effects.render(this.heard, frames, isDry, wasSilent);
    this.limiter.process(this.heard.output, frames);
  }

  private modeOf(isSlotB: boolean): Interpolator {
    const { values } = this.controls;
    const mode = values[isSlotB ? CONTROL.modeB : CONTROL.modeA] | 0;
    return this.modes.of(mode, values[isSlotB ? CONTROL.q30B : CONTROL.q30A] | 0);
  }

  private isSetAs(route: Route, isSlotB: boolean): boolean {
    if (route.mode !== this.modeOf(isSlotB)) return false;
    return !route.mode.isQ30 || route.headroomDb === this.controls.values[CONTROL.headroomDb];
  }

  private beginChange(): void {
    const pairing = this.pairingAsSet;
    const isAsWanted =
      pairing === this.pairing &&
      this.isSetAs(this.heard, pairing === SINGLE && this.isSetToB) &&
      (pairing === SINGLE || this.isSetAs(this.other, true));
    if (this.wasSilent) {
      this.changeAtOnce();
      this.enter(STEADY, 0);
    } else if (this.isDipDue || (!isAsWanted && (pairing !== SINGLE || this.pairing !== SINGLE)))
      this.enter(DIPPING, 0);
    else if (!isAsWanted) {
      this.prepare(this.other, this.isSetToB);
      this.enter(CROSSFADING, -WARM_UP);
    }
    this.isChangeDue = this.isDipDue = false;
  }

  private changeAtOnce(): void {
    const pairing = this.pairingAsSet;
    if (pairing === MATCHED && this.pairing !== MATCHED) this.levelMatch.reset();
    if (pairing === SUBTRACTED) this.difference.reset();
    this.pairing = pairing;
    this.isMatchedB = this.isSetToB;
    this.prepare(this.heard, pairing === SINGLE && this.isSetToB);
    if (pairing !== SINGLE) this.prepare(this.other, true);
  }

  private prepare(route: Route, isSlotB: boolean): void {
    route.configure(this.modeOf(isSlotB), this.controls.values[CONTROL.headroomDb]);
    for (let i = 0; i < this.voices.count; i++) route.takeOver(this.voices.all[i], this.heard);
  }

  private enter(transition: number, elapsed: Frames): void {
    this.transition = transition;
    this.elapsed = elapsed;
  }

  private fade(frames: Frames): void {
    const { floats } = this.heap;
    const { heard, other, fadeCurve, transition } = this;
    for (let plane = 0; plane < heard.planeCount * PLANE_WORDS; plane += PLANE_WORDS) {
      for (let i = 0, at = heard.output + plane; i < 2 * frames; i++, at++) {
        const frame = this.elapsed + (i >> 1);
        const share = frame < 0 ? 0 : frame < fadeCurve.length ? fadeCurve[frame] : 1;
        if (transition === CROSSFADING) floats[at] += share * (floats[other.output + plane + i] - floats[at]);
        else floats[at] *= transition === DIPPING ? 1 - share : share;
      }
    }
    this.elapsed += frames;
    if (this.elapsed < fadeCurve.length) return;
    if (transition === DIPPING) {
      this.changeAtOnce();
      return this.enter(RETURNING, -WARM_UP);
    }
    if (transition === CROSSFADING) {
      floats.copyWithin(other.output, heard.output, heard.output + heard.planeCount * PLANE_WORDS);
      this.heard = other;
      this.other = heard;
    }
    this.enter(STEADY, 0);
  }
}
