import { firstDataOf, secondDataOf, statusOf } from '../../worklet/engine/events';
import { STATUS } from '../../worklet/engine/midi/numbers';

/** A tap this recent may be the very click that let the audio start, and should be heard. */
const RECENT_MS = 1000;

/** Keeps the notes played while the browser holds audio back or the engine restarts, so that they do not all sound at its start. */
export class HeldBackNotes {
  private readonly notes = new Map<number, { on: number; off: number | null; pressedMs: number }>();

  /** Returns false for a message that should go to the engine as usual. */
  hold(code: number): boolean {
    const kind = statusOf(code) & 0xf0;
    if (kind !== STATUS.noteOn && kind !== STATUS.noteOff) return false;
    const id = (statusOf(code) & 0x0f) * 128 + firstDataOf(code);
    const note = this.notes.get(id);
    if (kind === STATUS.noteOn && secondDataOf(code) > 0) {
      this.notes.set(id, { on: code, off: null, pressedMs: performance.now() });
    } else if (note) note.off = code;
    else return false;
    return true;
  }

  /** The messages that are still worth playing. */
  release(): number[] {
    const notes = [...this.notes.values()];
    this.notes.clear();
    return notes.flatMap(({ on, off, pressedMs }) => {
      if (off === null) return [on];
      return performance.now() - pressedMs < RECENT_MS ? [on, off] : [];
    });
  }
}
