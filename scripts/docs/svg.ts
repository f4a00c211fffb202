import type { Tick } from '../../src/ui/lab/plots/scales';

export interface Panel {
  title: string;
  xTicks: Tick[];
  yTicks: Tick[];
  /** SVG elements in a box of `PANEL_WIDTH` by `PANEL_HEIGHT`. */
  content: string;
}

export const PANEL_WIDTH = 380;
export const PANEL_HEIGHT = 200;
const MARGIN = { left: 48, top: 34, right: 16, bottom: 22 };
const CELL_WIDTH = MARGIN.left + PANEL_WIDTH + MARGIN.right;
const CELL_HEIGHT = MARGIN.top + PANEL_HEIGHT + MARGIN.bottom;
const COLUMNS = 2;
const FOOTER_HEIGHT = 36;

export const xOf = (place: number): string => (place * PANEL_WIDTH).toFixed(1);
export const yOf = (place: number): string => ((1 - place) * PANEL_HEIGHT).toFixed(1);

function drawPanel({ title, xTicks, yTicks, content }: Panel, index: number): string {
  const left = (index % COLUMNS) * CELL_WIDTH + MARGIN.left;
  const top = Math.floor(index / COLUMNS) * CELL_HEIGHT + MARGIN.top;
  const grid = [
    ...xTicks.map(({ place }) => `M${xOf(place)} 0V${PANEL_HEIGHT}`),
    ...yTicks.map(({ place }) => `M0 ${yOf(place)}H${PANEL_WIDTH}`),
  ];
  return [
    `<g transform="translate(${left} ${top})">`,
    `<text y="-10" fill="#eee" font-size="14">${title}</text>`,
    `<svg width="${PANEL_WIDTH}" height="${PANEL_HEIGHT}">${content}</svg>`,
    `<path d="${grid.join('')}" stroke="#fff" opacity="0.1"/>`,
    ...xTicks.map(
      ({ place, label }) =>
        `<text x="${xOf(place)}" y="${PANEL_HEIGHT + 16}" text-anchor="middle">${label}</text>`,
    ),
    ...yTicks.map(
      ({ place, label }) => `<text x="-6" y="${yOf(place)}" dy="4" text-anchor="end">${label}</text>`,
    ),
    '</g>',
  ].join('\n');
}

/** Panels two abreast, over a footer that is placed at the first panel's left edge. */
export function drawFigure(panels: Panel[], footer: string): string {
  const panelsHeight = Math.ceil(panels.length / COLUMNS) * CELL_HEIGHT;
  const size = `${COLUMNS * CELL_WIDTH} ${panelsHeight + FOOTER_HEIGHT}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}" font-family="sans-serif" font-size="12" fill="#aab">`,
    '<rect width="100%" height="100%" fill="#15171c"/>',
    ...panels.map(drawPanel),
    `<g transform="translate(${MARGIN.left} ${panelsHeight + 20})">${footer}</g>`,
    '</svg>\n',
  ].join('\n');
}
