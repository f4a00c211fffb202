import type { Seconds } from '../../../instrument/units';
import { heatPixels } from './heat';
import { HISTORY_SECONDS } from './scales';
import { penOf } from './surface';

const COLUMNS = 600;
export const SPECTROGRAM_ROWS = 320;
/** A ribbon along the top shows which slot was heard. */
const RIBBON_ROWS = 5;
/** A longer wait between two frames is a gap in the record, not a steady sound. */
const LONGEST_FRAME_COLUMNS = 25;
const WIPE_GAP_COLUMNS = 6;

/** Its canvas has a fixed size and is stretched by CSS, so that a resize loses no history. */
export class SpectrogramPainter {
  private readonly pen: OffscreenCanvasRenderingContext2D;
  private readonly column = new OffscreenCanvas(1, SPECTROGRAM_ROWS);
  private readonly columnPen = penOf(this.column);
  private columnsDrawn = 0;

  constructor(private readonly canvas: OffscreenCanvas) {
    canvas.width = COLUMNS;
    canvas.height = SPECTROGRAM_ROWS;
    this.pen = penOf(canvas);
    this.pen.imageSmoothingEnabled = false;
  }

  clear(): void {
    this.pen.clearRect(0, 0, COLUMNS, SPECTROGRAM_ROWS);
  }

  /** Without `scrolls`, the picture stands still and is overwritten from left to right. */
  paint(levelsDb: Float32Array, colour: string, seconds: Seconds, scrolls: boolean): void {
    const { pen, columnPen } = this;
    const due = Math.floor((seconds * COLUMNS) / HISTORY_SECONDS);
    const elapsed = Math.min(COLUMNS, due - this.columnsDrawn);
    if (elapsed <= 0) return;
    this.columnsDrawn = due;

    columnPen.putImageData(new ImageData(heatPixels([levelsDb]), 1), 0, 0);
    columnPen.fillStyle = colour;
    columnPen.fillRect(0, 0, 1, RIBBON_ROWS);

    const width = elapsed > LONGEST_FRAME_COLUMNS ? 1 : elapsed;
    const end = scrolls ? COLUMNS : due % COLUMNS;
    if (scrolls) {
      pen.globalCompositeOperation = 'copy';
      pen.drawImage(this.canvas, -elapsed, 0);
      pen.globalCompositeOperation = 'source-over';
    } else {
      pen.clearRect(end, 0, WIPE_GAP_COLUMNS, SPECTROGRAM_ROWS);
    }
    pen.drawImage(this.column, end - width, 0, width, SPECTROGRAM_ROWS);
  }
}
