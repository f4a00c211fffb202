import { TOP_LEVEL } from '../../../src/instrument/modes';
import type { Frames, Semitones } from '../../../src/instrument/units';
import { ZERO } from '../clock';
import { VoicePart } from './part';

/** Level −1 stands for every ratio under 1, and the level above the top one is silence. */
const LOWEST_LEVEL = -1;
const SILENT_LEVEL = TOP_LEVEL + 1;

export const LEVEL_FADE_FRAMES: Frames = 128;

const OCTAVE: Semitones = 12;
const LOWEST_PITCH: Semitones = -240;
const HIGHEST_PITCH: Semitones = OCTAVE * (SILENT_LEVEL + 1);
/** How far outside its octave a level may be played while it fades. */
const LEEWAY: Semitones = 1;
/** From here on, the level beyond a border is likely to be needed. */
const NEAR: Semitones = 2.5;

/**
 * Chooses the MIP level for a pitch, counted from a ratio of 1. It climbs one level at a time, and a pitch
 * that would outrun the crossfade waits for it, so no level is ever played where it would alias.
 */
export class Ladder extends VoicePart {
  wanted: Semitones = ZERO;
  pitch: Semitones = ZERO;
  level = 0;
  previousLevel = 0;
  /** How far the crossfade had come when this span began. */
  fadedFrames: Frames = LEVEL_FADE_FRAMES;
  levelChanges = 0;
  crossfades = true;
  /** Whether the pages beyond the nearest border are there. Without them the pitch waits, as for a crossfade. */
  isNextLevelReady = true;
  isBlocked = false;

  get isFading(): boolean {
    return this.fadedFrames < LEVEL_FADE_FRAMES;
  }

  /** The only way that the next span can change level: 1, −1, or 0 for neither. */
  get mayClimbTowards(): number {
    if (this.isFading) return 0;
    if (this.level < SILENT_LEVEL && Math.abs(this.pitch - OCTAVE * (this.level + 1)) <= LEEWAY) return 1;
    return this.level > LOWEST_LEVEL && Math.abs(this.pitch - OCTAVE * this.level) <= LEEWAY ? -1 : 0;
  }

  /** The same, for a change that may come soon. */
  get nearing(): number {
    if (this.wanted > OCTAVE * (this.level + 1) - NEAR) return 1;
    return this.wanted < OCTAVE * this.level + NEAR ? -1 : 0;
  }

  start(): void {
    this.isNextLevelReady = true;
    this.isBlocked = false;
    this.limitWanted();
    this.pitch = this.wanted;
    this.level = this.previousLevel = this.wantedLevel();
    this.fadedFrames = LEVEL_FADE_FRAMES;
    this.levelChanges = 0;
  }

  /** Moves `pitch` as far towards `wanted` as the coming span allows. */
  climb(): void {
    this.limitWanted();
    const { wanted } = this;
    this.isBlocked = false;
    if (!this.isFading) {
      const direction = Math.sign(this.wantedLevel() - this.level);
      if (direction === 0) {
        this.pitch = wanted;
        return;
      }
      const border = OCTAVE * Math.max(this.level, this.level + direction);
      if (Math.abs(this.pitch - border) > LEEWAY) {
        this.pitch = border - direction * LEEWAY;
        return;
      }
      if (!this.isNextLevelReady) {
        this.isBlocked = true;
        this.pitch = Math.min(border + LEEWAY, Math.max(border - LEEWAY, wanted));
        return;
      }
      this.previousLevel = this.level;
      this.level += direction;
      this.levelChanges++;
      if (this.crossfades) this.fadedFrames = 0;
    }
    const border = OCTAVE * Math.max(this.level, this.previousLevel);
    this.pitch = Math.min(border + LEEWAY, Math.max(border - LEEWAY, wanted));
  }

  endSpan(frames: Frames): void {
    if (this.isFading) this.fadedFrames += frames;
  }

  private limitWanted(): void {
    // Written so that NaN, which a library's modulations could sum to, becomes a pitch too.
    if (!(this.wanted > LOWEST_PITCH)) this.wanted = LOWEST_PITCH;
    else if (this.wanted > HIGHEST_PITCH) this.wanted = HIGHEST_PITCH;
  }

  private wantedLevel(): number {
    return Math.min(SILENT_LEVEL, Math.max(LOWEST_LEVEL, Math.floor(this.wanted / OCTAVE) | 0));
  }
}
