import type { Surface } from '../controls';

/** The font that CSS gives a canvas. Its `font` shorthand is empty under the theme's tabular figures. */
export function canvasFont({ context }: Surface): string {
  const { fontSize, fontFamily } = getComputedStyle(context.canvas);
  return `${fontSize} ${fontFamily}`;
}
