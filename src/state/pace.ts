// MIDI passes through the thread that draws. Where drawing is slow, moving pictures come less often while a device is played.

/** Frames that are quicker than this hold up no message for long. */
const HARMLESS_FRAME_MS = 2;
/** Slower ones may take this share of the time. */
const DRAWING_SHARE = 0.04;
const LONGEST_GAP_MS = 200;
const PLAYING_MS = 2000;
const SMOOTHING = 0.2;

const waiting = new Set<() => void>();
/** A message that is posted in a frame arrives once the frame has been painted. */
const afterFrame = new MessageChannel();
let [frameMs, frameAtMs, playedAtMs] = [0, 0, -Infinity];

afterFrame.port1.onmessage = () => (frameMs += SMOOTHING * (performance.now() - frameAtMs - frameMs));

export function noteDevicePlayed(): void {
  playedAtMs = performance.now();
}

/** The least time from one picture to the next. It is 0 unless the computer is struggling. */
export function pictureGapMs(): number {
  const isHarmless = frameMs < HARMLESS_FRAME_MS || performance.now() - playedAtMs > PLAYING_MS;
  return isHarmless ? 0 : Math.min(LONGEST_GAP_MS, frameMs / DRAWING_SHARE);
}

function drawAll(): void {
  frameAtMs = performance.now();
  const due = [...waiting];
  waiting.clear();
  afterFrame.port2.postMessage(null);
  for (const draw of due) draw();
}

/** Calls `draw` in the next frame that can be afforded, once however often it is asked for. */
export function drawAtPace(draw: () => void): void {
  const isRequested = waiting.size > 0;
  waiting.add(draw);
  if (isRequested) return;
  const waitMs = frameAtMs + pictureGapMs() - performance.now();
  if (waitMs > 0) setTimeout(() => requestAnimationFrame(drawAll), waitMs);
  else requestAnimationFrame(drawAll);
}
