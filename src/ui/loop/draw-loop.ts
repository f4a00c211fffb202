import type { PlacedNote } from '../../state/loop/arrange';
import { lengthBeatsOf, wrapped, type BarLoop } from '../../state/loop/loop';
import { themeColor, type Surface } from '../controls';

export interface LoopScene {
  loop: BarLoop;
  notes: PlacedNote[];
  /** On the beat clock; `null` while it is stopped. */
  now: number | null;
  isRecording: boolean;
}

const RULER_PIXELS = 22;
/** The status line lies here. */
const FOOT_PIXELS = 26;
const FEWEST_ROWS = 10;
const LEAST_BEAT_PIXELS = 6;
const SHORTEST_NOTE_PIXELS = 4;

function drawBeats(surface: Surface, loop: BarLoop): void {
  const { context, width, height } = surface;
  const length = lengthBeatsOf(loop);
  const [beatLine, barLine, text] = (['--line', '--line-strong', '--text-faint'] as const).map((name) =>
    themeColor(surface, name),
  );
  context.font = `11px ${themeColor(surface, '--font')}`;
  for (let beat = 0; beat < length; beat++) {
    const x = Math.round((beat / length) * width);
    const isBar = beat % loop.beatsPerBar === 0;
    context.fillStyle = isBar ? barLine : beatLine;
    if (beat > 0 && (isBar || width / length >= LEAST_BEAT_PIXELS))
      context.fillRect(x, 0, 1, height - FOOT_PIXELS);
    context.fillStyle = text;
    if (isBar) context.fillText(String(1 + beat / loop.beatsPerBar), x + 6, 15);
  }
}

/** The last pass, which an undo would take away, stands out. */
function drawNotes(surface: Surface, { loop, notes, now }: LoopScene): void {
  const { context, width, height } = surface;
  const pixelsPerBeat = width / lengthBeatsOf(loop);
  const lowest = notes.reduce((key, { played }) => Math.min(key, played.key), 127);
  const highest = notes.reduce((key, { played }) => Math.max(key, played.key), 0);
  const rows = Math.max(FEWEST_ROWS, highest - lowest + 1);
  const top = Math.ceil((lowest + highest + rows - 1) / 2);
  const rowPixels = (height - RULER_PIXELS - FOOT_PIXELS) / rows;
  const [last, earlier] = [themeColor(surface, '--heard'), themeColor(surface, '--text')];
  for (const { beat, beats, played, passIndex } of notes) {
    const shownBeats = played.isHeld && now !== null ? Math.min(beats, now - played.beat) : beats;
    const length = Math.max(SHORTEST_NOTE_PIXELS, shownBeats * pixelsPerBeat - 1);
    context.fillStyle = passIndex === loop.passes.length - 1 ? last : earlier;
    context.globalAlpha = 0.45 + (0.55 * played.velocity) / 127;
    // What passes one end comes in at the other.
    for (const offset of [-width, 0, width]) {
      const y = RULER_PIXELS + (top - played.key) * rowPixels;
      context.fillRect(beat * pixelsPerBeat + offset, y, length, Math.max(2, rowPixels - 1));
    }
  }
  context.globalAlpha = 1;
}

export function drawLoop(surface: Surface, scene: LoopScene): void {
  const { context, width, height } = surface;
  const { loop, now, isRecording } = scene;
  drawBeats(surface, loop);
  drawNotes(surface, scene);
  if (now === null || now < 0) return;
  const length = lengthBeatsOf(loop);
  context.fillStyle = themeColor(surface, isRecording ? '--danger' : '--text');
  context.fillRect((wrapped(now, length) / length) * width - 1, 0, 2, height - FOOT_PIXELS);
}
