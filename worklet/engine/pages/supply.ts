import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames, Seconds } from '../../../src/instrument/units';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import type { Clock } from '../clock';
import type { Source } from '../library/program';
import type { Playhead } from '../voice/playhead';
import type { Voice } from '../voice/voice';
import type { VoicePool } from '../voice/voice-pool';
import { STARVING_FRAMES } from './feed';
import { EMPHASISED, PLAIN, READS } from './forms';
import { handoverOf } from './layout';
import { LookAhead } from './look-ahead';
import { LOST, READY, type PagePool } from './pool';
import { PageWalk } from './walk';

/** A voice must have pages for this long: a span, and if the next then finds one missing, the whole fade. */
const HORIZON: Frames = STARVING_FRAMES + 2 * SPAN_FRAMES;
/** How far that takes it on level −1, whose ratio the ladder holds under a semitone above 1. */
const LOWEST_HORIZON: Frames = Math.ceil(HORIZON * 1.0625);
/** Offline, looking ahead only saves stopping for each page by itself. */
const LOOK_AHEAD = { live: { least: 0.5, most: 2 }, offline: { least: 0.06, most: 0.06 } };
/** After this a note starts, and the layers that still have no pages come in later. */
const LONGEST_WAIT: Seconds = 0.25;
/** A voice that is silent already must not take the worker's time from those that sound. */
const SILENT_DELAY: Seconds = 0.05;

/** What is found of a stretch, from the best to the worst. */
const [THERE, COMING, GONE] = [0, 1, 2];

/** Sees that no voice reads a page that is not there: it asks for them, and holds back or fades those without. */
export class Supply {
  /** How often a voice has had to wait, fade or hold its pitch. */
  lateCount = 0;
  /** As of the last check: no page that any voice could read in the next spans is still to come. */
  isComplete = true;
  /** The same for the pages of the modes that are to be heard next. */
  isReadyForChange = true;
  /** The last check let a note start that had been waiting. */
  hasLetStart = false;
  readonly lookAhead: LookAhead;

  private readonly walk = new PageWalk();
  private readonly longestWait: Frames;
  private readonly silentDelay: Frames;
  private reads: number = READS.emphasised;
  private willRead: number = READS.emphasised;

  /** Where time is not real, the engine stops until `isComplete`. Then nothing is late. */
  constructor(
    private readonly pool: PagePool,
    private readonly voices: VoicePool,
    clock: Clock,
    readonly waitsForPages: boolean,
  ) {
    this.lookAhead = new LookAhead(pool, clock, waitsForPages ? LOOK_AHEAD.offline : LOOK_AHEAD.live);
    this.longestWait = Math.round(LONGEST_WAIT * clock.sampleRate) | 0;
    this.silentDelay = Math.round(SILENT_DELAY * clock.sampleRate) | 0;
  }

  /** Call before each span, with the `READS` of the modes that are heard, and of those that are about to be. */
  check(reads: number, willRead: number): void {
    const { all, count } = this.voices;
    this.reads = reads;
    this.willRead = willRead;
    this.isComplete = this.isReadyForChange = true;
    this.hasLetStart = false;
    let hasStarting = false;
    let hasWaiting = false;
    let hasPaged = false;
    for (let i = 0; i < count; i++) {
      const voice = all[i];
      const { feed } = voice;
      hasStarting ||= feed.isStarting;
      if (voice.zone.source.isWhole && feed.hasPages && voice.pitch.ladder.isNextLevelReady) continue;
      this.checkVoice(voice);
      hasPaged = true;
      hasWaiting ||= feed.isStarting && !feed.hasPages;
    }
    if (this.waitsForPages) {
      if (!this.isComplete && !this.pool.isShort) this.lookAhead.askAtOnce(this.voices, reads | willRead);
      return;
    }
    if (hasStarting) this.holdUpNotes(hasWaiting);
    if (hasPaged) this.lookAhead.ask(this.voices, reads | willRead);
  }

  /** Asks for what a voice will read once it has moved to another source, and to this place in it. */
  askInstead(voice: Voice, source: Source, playhead: Playhead): void {
    this.lookAhead.askOnLevel(voice, source, playhead, voice.pitch.ladder.level, this.reads | this.willRead);
  }

  /** Marks the pages that sounding voices are on and come to, before any slot can be taken from them. */
  holdPagesInUse(): void {
    for (let i = 0; i < this.voices.count; i++)
      this.findHeard(this.voices.all[i], this.reads | this.willRead);
    if (!this.waitsForPages) this.lookAhead.askAtOnce(this.voices, this.reads | this.willRead);
  }

  private checkVoice(voice: Voice): void {
    const { feed, pitch, amplifier } = voice;
    const { ladder } = pitch;
    let found = this.findHeard(voice, this.reads);
    if (found === COMING && this.staysInLoop(voice)) found = this.findHeard(voice, this.reads);
    if (found === GONE) voice.stop(STARVING_FRAMES);

    const direction = pitch.isAtRest ? 0 : ladder.mayClimbTowards;
    const beyond = direction === 0 ? THERE : this.find(voice, ladder.level + direction, this.reads);
    const forChange = this.willRead & ~this.reads ? this.findHeard(voice, this.willRead) : THERE;
    this.isReadyForChange &&= forChange !== COMING;
    if (found === COMING || beyond === COMING || forChange === COMING) {
      this.isComplete = false;
      if (this.waitsForPages) return;
    }

    feed.hasPages = found === THERE;
    if (!feed.hasPages && amplifier.isSilent) feed.gain = 0;
    else if (feed.isStarting) feed.gain = 1;
    ladder.isNextLevelReady = beyond === THERE || (!feed.hasPages && feed.gain === 0);
    const isLate = found === COMING || (ladder.isBlocked && beyond === COMING) || voice.isLeavingDue;
    if (isLate && !feed.isLate) this.lateCount++;
    feed.isLate = isLate;
  }

  /** A loop whose tail has not come goes round once more. */
  private staysInLoop(voice: Voice): boolean {
    const { playhead, pitch } = voice;
    if (this.waitsForPages || playhead.exit === Infinity) return false;
    const highest = Math.max(0, pitch.ladder.level, pitch.ladder.isFading ? pitch.ladder.previousLevel : 0);
    if (playhead.whole - playhead.exit > handoverOf(Math.min(TOP_LEVEL, highest))) return false;
    voice.stayInLoop();
    return true;
  }

  /** The layers of a note start together, or their microphones would be out of phase for good. */
  private holdUpNotes(hasWaiting: boolean): void {
    const { all, count } = this.voices;
    for (let i = 0; i < count; i++) {
      const { feed, note } = all[i];
      if (!feed.isStarting) continue;
      let isHeldUp = false;
      for (let j = 0; hasWaiting && !isHeldUp && j < count && feed.waitedFrames < this.longestWait; j++) {
        isHeldUp = all[j].note.serial === note.serial && !all[j].feed.hasPages && !all[j].isDying;
      }
      this.hasLetStart ||= feed.isHeldUp && !isHeldUp;
      feed.isHeldUp = isHeldUp;
    }
  }

  private findHeard(voice: Voice, reads: number): number {
    const { ladder } = voice.pitch;
    const found = this.find(voice, ladder.level, reads);
    return ladder.isFading ? Math.max(found, this.find(voice, ladder.previousLevel, reads)) : found;
  }

  /** `rung` is a level of the ladder, which sets the speed also where only level 0 is read. */
  private find(voice: Voice, rung: number, reads: number): number {
    const length = LOWEST_HORIZON << (rung + 1);
    const level = Math.max(0, rung);
    const original = reads & READS.original ? this.findOn(voice, PLAIN, 0, length) : THERE;
    if (level > TOP_LEVEL) return original;
    const plain = reads & READS.plain ? this.findOn(voice, PLAIN, level, length) : THERE;
    const emphasised = reads & READS.emphasised ? this.findOn(voice, EMPHASISED, level, length) : THERE;
    return Math.max(original, plain, emphasised);
  }

  private findOn({ zone, playhead, feed }: Voice, form: number, level: number, length: Frames): number {
    const { walk, pool } = this;
    const inFrames = feed.gain === 0 && !feed.isStarting ? this.silentDelay : 0;
    walk.from = playhead.whole;
    walk.exit = playhead.exit;
    walk.walk(zone.source.forms[form], level, length);
    let found = THERE;
    for (let i = 0; i < walk.count; i++) {
      const state = pool.want(zone.source.id, walk.pages[i], inFrames, true);
      if (state !== READY) found = Math.max(found, state === LOST ? GONE : COMING);
    }
    return found;
  }
}
