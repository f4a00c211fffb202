/** A canvas's size in CSS pixels, and how many device pixels each of those has. */
export interface Size {
  width: number;
  height: number;
  pixelRatio: number;
}

/** The theme as a worker needs it, since it cannot read CSS. */
export interface Palette {
  a: string;
  b: string;
  difference: string;
  text: string;
  font: string;
}

/** A canvas that is drawn on in CSS pixels. */
export class Surface {
  readonly pen: OffscreenCanvasRenderingContext2D;
  size: Size = { width: 1, height: 1, pixelRatio: 1 };

  constructor(private readonly canvas: OffscreenCanvas) {
    this.pen = penOf(canvas);
  }

  resize(size: Size): void {
    this.size = size;
    this.canvas.width = Math.max(1, Math.round(size.width * size.pixelRatio));
    this.canvas.height = Math.max(1, Math.round(size.height * size.pixelRatio));
    this.pen.scale(size.pixelRatio, size.pixelRatio);
  }

  clear(): void {
    this.pen.clearRect(0, 0, this.size.width, this.size.height);
  }
}

export function penOf(canvas: OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  // Software drawing keeps these small plots off the page's own GPU queue.
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('This browser cannot draw in a worker');
  return pen;
}
