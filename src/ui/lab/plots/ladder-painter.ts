import { clamp, type Seconds } from '../../../instrument/units';
import type { LadderVoice } from '../../../state/lab/ladder-voices';
import { placeOfOctave, rungOf } from './ladder';
import { Surface, type Palette } from './surface';

/** A crossfade is over in milliseconds, so its ring lingers for the eye. */
const RING_SECONDS = 0.35;
const DOT_RADIUS = 4;
const LABELS_WIDTH = 48;
/** More would only overlap, and specks are far cheaper to draw. */
const MOST_ROUND_DOTS = 32;
const MOST_LABELLED_VOICES = 4;

interface Crossing {
  count: number;
  seconds: Seconds;
}

export class LadderPainter extends Surface {
  private crossings = new Map<string, Crossing>();

  /** Without `hasLevels` the voices read the original sample, and no rung is lit. */
  paint(voices: LadderVoice[], hasLevels: boolean, colour: string, palette: Palette, seconds: Seconds): void {
    const { pen } = this;
    const { width, height } = this.size;
    const glows = this.followCrossings(voices, seconds);
    this.clear();
    pen.fillStyle = pen.strokeStyle = colour;
    if (hasLevels) this.lightRungs(voices, glows);

    pen.font = palette.font;
    pen.textBaseline = 'middle';
    const labelled = voices.length <= MOST_LABELLED_VOICES;
    const lane = (width - LABELS_WIDTH) / (voices.length + (labelled ? 1.5 : 0));
    voices.forEach((voice, index) => {
      const x = LABELS_WIDTH + lane * (index + 0.5);
      const y = clamp(
        height * (1 - placeOfOctave(Math.log2(voice.ratio))),
        DOT_RADIUS + 2,
        height - DOT_RADIUS - 2,
      );
      pen.globalAlpha = 0.35 + 0.65 * voice.envelope;
      pen.fillStyle = colour;
      pen.beginPath();
      if (voices.length > MOST_ROUND_DOTS) pen.fillRect(x - 1, y - 1, 2, 2);
      else pen.arc(x, y, DOT_RADIUS, 0, 2 * Math.PI);
      pen.fill();
      if (labelled) {
        pen.fillStyle = palette.text;
        pen.fillText(`×${voice.ratio.toPrecision(3)}`, x + 2 * DOT_RADIUS, y);
      }
      if (!hasLevels || glows[index] === 0) return;
      pen.globalAlpha = glows[index];
      pen.beginPath();
      pen.arc(x, y, DOT_RADIUS * (4 - 2.5 * glows[index]), 0, 2 * Math.PI);
      pen.stroke();
    });
  }

  /** For each voice, from 1 as it changes level down to 0. */
  private followCrossings(voices: LadderVoice[], seconds: Seconds): number[] {
    const before = this.crossings;
    this.crossings = new Map();
    return voices.map(({ channel, key, zoneIndex, levelChanges: count }) => {
      const id = `${channel} ${key} ${zoneIndex}`;
      const known = before.get(id) ?? { count, seconds: -Infinity };
      const crossing = { count, seconds: count > known.count ? seconds : known.seconds };
      this.crossings.set(id, crossing);
      return Math.max(0, 1 - (seconds - crossing.seconds) / RING_SECONDS);
    });
  }

  private lightRungs(voices: LadderVoice[], glows: number[]): void {
    const { width, height } = this.size;
    const light = new Map<number, number>();
    voices.forEach(({ level, previousLevel }, index) => {
      light.set(level, 1);
      light.set(previousLevel, Math.max(glows[index], light.get(previousLevel) ?? 0));
    });
    for (const [level, brightness] of light) {
      const [bottom, top] = rungOf(level);
      this.pen.globalAlpha = 0.16 * brightness;
      this.pen.fillRect(0, height * (1 - top), width, height * (top - bottom));
    }
  }
}
