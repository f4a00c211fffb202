import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames, Seconds } from '../../../src/instrument/units';
import { ZERO, type Clock } from '../clock';
import type { Source } from '../library/program';
import type { Playhead } from '../voice/playhead';
import type { Voice } from '../voice/voice';
import type { VoicePool } from '../voice/voice-pool';
import { EMPHASISED, PLAIN, READS } from './forms';
import { LOOK_AHEAD_INTERVAL, type PagePool } from './pool';
import { PageWalk } from './walk';

/** Of a note that has been played, this much is kept for the next time. */
const PLAYED_HEAD: Seconds = 0.1;
/** With many voices each looks less far, so that together they fill no more than this share of the free slots. */
const POOL_SHARE = 0.5;
const FEWEST_PAGES = 3;
const LONGEST_WALK: Frames = 2 ** 26;

/** Asks for the pages that voices are coming to, each with the time that is left until then. */
export class LookAhead {
  /** Set where not all pages are kept anyway. */
  keepsPlayedHeads = false;
  private readonly walk = new PageWalk();
  private nextFrame: Frames = ZERO;
  private mostPages = FEWEST_PAGES;

  constructor(
    private readonly pool: PagePool,
    private readonly clock: Clock,
    /** A note that keeps to its level looks further by as long as it has lasted, to ride out a busy disk. */
    private readonly seconds: { least: Seconds; most: Seconds },
  ) {}

  /** Call before each span. A note that has just begun asks at once, and all others together now and then. */
  ask(voices: VoicePool, reads: number): void {
    const sinceDue = this.clock.frame - this.nextFrame;
    if (sinceDue >= 0 || sinceDue < -LOOK_AHEAD_INTERVAL) return this.askAtOnce(voices, reads);
    for (let i = 0; i < voices.count; i++) {
      const voice = voices.all[i];
      if (voice.feed.isStarting && voice.feed.waitedFrames === 0) this.askFor(voice, reads);
    }
  }

  askAtOnce(voices: VoicePool, reads: number): void {
    this.nextFrame = this.clock.frame + LOOK_AHEAD_INTERVAL;
    this.mostPages =
      Math.max(FEWEST_PAGES, (POOL_SHARE * this.pool.passingCapacity) / (voices.count + 1)) | 0;
    for (let i = 0; i < voices.count; i++) this.askFor(voices.all[i], reads);
  }

  /** `rung` is a level of the ladder. */
  askOnLevel(voice: Voice, source: Source, playhead: Playhead, rung: number, reads: number): void {
    const level = Math.max(0, rung);
    if (reads & READS.original) this.askOn(voice, source, playhead, PLAIN, 0);
    if (level > TOP_LEVEL) return;
    if (reads & READS.plain) this.askOn(voice, source, playhead, PLAIN, level);
    if (reads & READS.emphasised) this.askOn(voice, source, playhead, EMPHASISED, level);
  }

  private askFor(voice: Voice, reads: number): void {
    const { zone, playhead, pitch } = voice;
    if (zone.source.isWhole) return;
    const level = Math.max(0, pitch.ladder.level);
    this.askOnLevel(voice, zone.source, playhead, level, reads);
    const next = pitch.isAtRest ? level : Math.max(0, pitch.ladder.level + pitch.ladder.nearing);
    if (next !== level) this.askOnLevel(voice, zone.source, playhead, next, reads & ~READS.original);
  }

  private askOn(voice: Voice, source: Source, playhead: Playhead, form: number, level: number): void {
    const { walk } = this;
    const { pitch } = voice;
    const { sampleRate } = this.clock;
    const growth = pitch.isAtRest || pitch.ladder.nearing === 0 ? pitch.ageFrames : 0;
    const frames = Math.min(this.seconds.least * sampleRate + growth, this.seconds.most * sampleRate);
    const wanted = frames * pitch.ratioTo;
    const length = Math.max(1, Math.min(wanted, playhead.end - playhead.whole, LONGEST_WALK)) | 0;
    walk.from = playhead.whole;
    walk.exit = playhead.exit;
    walk.walk(source.forms[form], level, length);
    this.askForWalked(voice, source);
    if (!source.hasTail || playhead.exit !== Infinity) return;
    walk.walkTailStart(source.forms[form], level, (length >> 1) + 1);
    this.askForWalked(voice, source);
  }

  private askForWalked({ pitch, feed }: Voice, source: Source): void {
    const { walk, pool } = this;
    const headFrames = this.keepsPlayedHeads && feed.isStarting ? PLAYED_HEAD * this.clock.sampleRate : 0;
    for (let i = 0; i < walk.count && i < this.mostPages; i++) {
      const inFrames = (walk.distances[i] / pitch.ratioTo) | 0;
      pool.want(source.id, walk.pages[i], inFrames, false);
      if (inFrames < headFrames) pool.keepPlayed(source.id, walk.pages[i]);
    }
  }
}
