import { noteName } from '../../instrument/note-name';
import type { MidiNote, Seconds } from '../../instrument/units';
import type { Score } from '../../state/takes/score';
import { themeColor, type Surface } from '../controls';
import { formatTime } from './time';

const RULER_PIXELS = 22;
const BEND_LANE_PIXELS = 36;
const FEWEST_ROWS = 25;
const LEAST_TICK_PIXELS = 70;
const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];

function drawRuler(surface: Surface, seconds: Seconds): void {
  const { context, width, height } = surface;
  const step = TICK_SECONDS.find((tick) => (tick / seconds) * width >= LEAST_TICK_PIXELS) ?? seconds;
  const [line, text] = [themeColor(surface, '--line'), themeColor(surface, '--text-faint')];
  for (let tick = 0; tick * step < seconds; tick++) {
    const x = Math.round(((tick * step) / seconds) * width);
    context.fillStyle = line;
    context.fillRect(x, 0, 1, height);
    context.fillStyle = text;
    if (x < width - 44) context.fillText(formatTime(tick * step, step < 1 ? 1 : 0), x + 6, 15);
  }
}

function drawNotes(
  surface: Surface,
  { notes }: Score,
  seconds: Seconds,
  bottom: number,
  silenced: number[],
): void {
  const { context, width } = surface;
  const lowest = notes.reduce((key, note) => Math.min(key, note.key), 127);
  const highest = notes.reduce((key, note) => Math.max(key, note.key), 0);
  const rows = Math.max(FEWEST_ROWS, highest - lowest + 3);
  const top = Math.ceil((lowest + highest + rows) / 2) - 1;
  const rowPixels = (bottom - RULER_PIXELS) / rows;
  const yOf = (key: MidiNote): number => RULER_PIXELS + (top - key) * rowPixels;
  for (let key = top - (top % 12); key > top - rows; key -= 12) {
    context.fillStyle = themeColor(surface, '--line');
    context.fillRect(0, Math.round(yOf(key - 1)), width, 1);
    context.fillStyle = themeColor(surface, '--text-faint');
    if (yOf(key - 1) > RULER_PIXELS + 12) context.fillText(noteName(key), 6, yOf(key - 1) - 3);
  }
  context.fillStyle = themeColor(surface, '--text');
  for (const { channel, key, velocity, from, to } of notes) {
    context.globalAlpha = silenced.includes(channel) ? 0.12 : 0.35 + (0.65 * velocity) / 127;
    const length = Math.max(1.5, ((to - from) / seconds) * width - 1);
    context.fillRect((from / seconds) * width, yOf(key), length, Math.max(1, rowPixels - 1));
  }
  context.globalAlpha = 1;
}

function drawBends(surface: Surface, { bends }: Score, seconds: Seconds): void {
  const { context, width, height } = surface;
  const middle = height - BEND_LANE_PIXELS / 2;
  context.fillStyle = context.strokeStyle = themeColor(surface, '--text-faint');
  context.fillText('Bend', 6, middle - 5);
  context.beginPath();
  let y = middle;
  context.moveTo(0, y);
  for (const bend of bends) {
    const x = (bend.seconds / seconds) * width;
    context.lineTo(x, y);
    y = middle - bend.amount * (BEND_LANE_PIXELS / 2 - 3);
    context.lineTo(x, y);
  }
  context.lineTo(width, y);
  context.stroke();
}

/** A piano roll of a whole song, over a lane for its pitch bend if it has any. */
export function drawRoll(surface: Surface, score: Score, seconds: Seconds, silenced: number[]): void {
  const hasBends = score.bends.some(({ amount }) => amount !== 0);
  surface.context.font = `11px ${themeColor(surface, '--font')}`;
  drawRuler(surface, seconds);
  drawNotes(surface, score, seconds, surface.height - (hasBends ? BEND_LANE_PIXELS : 0), silenced);
  if (hasBends) drawBends(surface, score, seconds);
}
