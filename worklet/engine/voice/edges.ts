import type { Frames } from '../../../src/instrument/units';
import { FADE_LIMITS } from '../../../src/instrument/unrolling';
import { SPAN_FRAMES } from '../../kernels/assembly/layout';
import { ZERO } from '../clock';
import type { LiveZone } from '../library/program';
import { VoicePart } from './part';
import type { Pitch } from './pitch';
import type { Playhead } from './playhead';

/** The mixer draws a line across each span, so a short fade is cut into this many. */
const LINES_PER_FADE = 16;
/** An edit that would make the gain jump all the way takes this long to. */
const EDIT_FRAMES: Frames = 512;

/**
 * A zone's fades, as a gain that goes by position. Being no part of the audio, they let all slices of a
 * recording share one MIP-map, and let a marker move without any page being built.
 */
export class Edges extends VoicePart {
  /** Once the voice's zone has had a fade. Until then nothing here is used. */
  isActive = false;
  /** At the end of the span. */
  gain = ZERO;
  /** Where the fade in begins. It stays there when the start is moved. */
  from: Frames = ZERO;
  /** The gain that the position calls for, and what is left of any jumps in that. */
  private wanted = ZERO;
  private lag = ZERO;
  private position: Frames = ZERO;
  private inLength: Frames = ZERO;
  private outLength: Frames = ZERO;

  start(zone: LiveZone, playhead: Playhead, pitch: Pitch): void {
    this.isActive = zone.hasFades;
    this.from = playhead.whole + FADE_LIMITS.settling * pitch.ratioTo;
    this.gain = this.wanted = zone.fadeIn > 0 ? 0 : 1;
    this.lag = 0;
  }

  hasEnded({ whole, end }: Playhead): boolean {
    return this.gain === 0 && whole >= end;
  }

  /** How long the next span may be. */
  framesToCorner(zone: LiveZone, playhead: Playhead, pitch: Pitch): Frames {
    this.locate(zone, playhead, pitch);
    const { position, inLength, outLength } = this;
    const left = playhead.end - position;
    let reach = left > outLength ? left - outLength : Math.min(left, outLength / LINES_PER_FADE);
    const leftOfIn = this.from + inLength - position;
    if (inLength > 0 && leftOfIn > 0) reach = Math.min(reach, leftOfIn, inLength / LINES_PER_FADE);
    return reach > 0 ? Math.min(SPAN_FRAMES, Math.ceil(reach / pitch.ratioTo)) | 0 : SPAN_FRAMES;
  }

  advance(frames: Frames, zone: LiveZone, playhead: Playhead, pitch: Pitch): void {
    this.locate(zone, playhead, pitch);
    this.lag += this.wanted;
    this.findWanted(playhead);
    this.lag -= this.wanted;
    const step = frames / EDIT_FRAMES;
    this.lag -= Math.max(-step, Math.min(step, this.lag));
    this.position += frames * pitch.ratioTo;
    this.findWanted(playhead);
    this.gain = Math.max(0, Math.min(1, this.wanted + this.lag));
  }

  private locate({ fadeIn, fadeOut }: LiveZone, playhead: Playhead, { ratioTo }: Pitch): void {
    this.position = playhead.whole + playhead.fraction;
    this.inLength = fadeIn > 0 ? Math.max(fadeIn, FADE_LIMITS.shortestIn * ratioTo) : 0;
    this.outLength = Math.max(fadeOut, FADE_LIMITS.shortestOut * ratioTo);
  }

  /** Each fade is half a cosine. */
  private findWanted({ end }: Playhead): void {
    const { position, inLength, outLength } = this;
    const passed = position - this.from;
    const left = end - position;
    this.wanted = left > 0 ? 1 : 0;
    if (inLength > 0 && passed < inLength)
      this.wanted *= 0.5 - 0.5 * Math.cos((Math.PI * Math.max(0, passed)) / inLength);
    if (left < outLength) this.wanted *= 0.5 - 0.5 * Math.cos((Math.PI * left) / outLength);
  }
}
