import type { Seconds } from '../../../instrument/units';
import type { OutputFrame } from '../../../state/lab/output-tap';
import { placeOfLevel } from './scales';
import { Surface, type Palette } from './surface';

/** How long the trace from before a switch stays for comparison. */
const AFTERGLOW_SECONDS = 5;

interface Trace {
  levelsDb: Float32Array;
  heard: OutputFrame['listenTo'];
  seconds: Seconds;
}

export class SpectrumPainter extends Surface {
  private last: Trace | null = null;
  private beforeSwitch: Trace | null = null;

  paint(trace: Trace, palette: Palette): void {
    if (this.last && this.last.heard !== trace.heard) this.beforeSwitch = this.last;
    this.last = trace;
    this.clear();
    if (this.beforeSwitch) {
      const age = (trace.seconds - this.beforeSwitch.seconds) / AFTERGLOW_SECONDS;
      if (age < 1) this.draw(this.beforeSwitch, palette, 0.55 * (1 - age ** 2));
    }
    this.draw(trace, palette, 1);
  }

  private draw({ levelsDb, heard }: Trace, palette: Palette, opacity: number): void {
    const { pen } = this;
    const { width, height } = this.size;
    // The floor lies just out of sight, so that silence draws nothing.
    const floor = height + 2;
    pen.beginPath();
    pen.moveTo(-2, floor);
    levelsDb.forEach((db, i) =>
      pen.lineTo(((i + 0.5) * width) / levelsDb.length, floor * (1 - placeOfLevel(db))),
    );
    pen.lineTo(width + 2, floor);
    pen.fillStyle = pen.strokeStyle = palette[heard];
    pen.globalAlpha = 0.16 * opacity;
    pen.fill();
    pen.globalAlpha = opacity;
    pen.lineJoin = 'bevel';
    pen.stroke();
  }
}
