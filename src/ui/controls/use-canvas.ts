import { useCallback, useEffect, useRef, type RefObject } from 'react';

/** A cleared canvas, measured in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
}

/** A colour of the theme as it applies to this canvas, such as `--a` or `--heard`. */
export const themeColor = ({ context }: Surface, name: `--${string}`): string =>
  getComputedStyle(context.canvas).getPropertyValue(name);

/** Calls `listener` whenever the system turns light or dark, until the returned function is called. */
export function watchTheme(listener: () => void): () => void {
  const light = matchMedia('(prefers-color-scheme: light)');
  light.addEventListener('change', listener);
  return () => light.removeEventListener('change', listener);
}

/**
 * Keeps a canvas sharp at the size that CSS gives it. `draw` runs after each render, resize and change of theme,
 * and after `redraw()`, but at most once a frame. `schedule` chooses that frame.
 */
export function useCanvas(
  draw: (surface: Surface) => void,
  schedule: (paint: () => void) => void = requestAnimationFrame,
): {
  ref: RefObject<HTMLCanvasElement | null>;
  redraw(): void;
} {
  const ref = useRef<HTMLCanvasElement>(null);
  const latestDraw = useRef(draw);
  const isRequested = useRef(false);

  const redraw = useCallback(() => {
    if (isRequested.current) return;
    isRequested.current = true;
    schedule(() => {
      isRequested.current = false;
      const surface = ref.current && prepare(ref.current);
      if (surface) latestDraw.current(surface);
    });
  }, [schedule]);

  useEffect(() => {
    latestDraw.current = draw;
    redraw();
  });

  useEffect(() => {
    const observer = new ResizeObserver(redraw);
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [redraw]);

  useEffect(() => watchTheme(redraw), [redraw]);

  return { ref, redraw };
}

function prepare(canvas: HTMLCanvasElement): Surface | null {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return null;
  const [columns, rows] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows)
    Object.assign(canvas, { width: columns, height: rows });
  context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
  context.clearRect(0, 0, width, height);
  return { context, width, height };
}
