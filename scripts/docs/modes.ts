// Measures every mode on the real engine, and rewrites the table and plots of docs/modes.md.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { isMipMode, MODES, SINC_RATIO_CAP, type Mode } from '../../src/instrument/modes';
import { DEFAULT_LISTENING } from '../../src/instrument/parameters';
import { createJobContext } from '../../src/worker/job-context';
import { measurePurity, readTone, type ToneReading } from '../../src/worker/measure/purity';
import { measureSweep } from '../../src/worker/measure/sweep';
import type { SlotSetting } from '../../src/worker/measure/tone-sampler';
import { HEAT_COLOURS, heatPixels } from '../../src/ui/lab/plots/heat';
import {
  evenAxis,
  FLOOR_DB,
  frequencyAxis,
  LEVEL_AXIS,
  placeOfLevel,
  signed,
} from '../../src/ui/lab/plots/scales';
import { encodePng } from './png';
import { drawFigure, PANEL_HEIGHT, PANEL_WIDTH, xOf, yOf, type Panel } from './svg';

const PAGE = 'docs/modes.md';
const SAMPLE_RATE = 48000;
const RESPONSE_SEMITONES = -5;
const RESPONSE_FLOOR_DB = -8;
const RESPONSE_TONES = Array.from({ length: 45 }, (_, i) => 0.013 + 0.02 * i);
/** Fewer colours make a far smaller picture. */
const STEP_DB = 4;
const LINE_COLOURS = ['#e8776f', '#e9b45c', '#b5d468', '#c79bf2', '#6fb1f5', '#5fe0c8'];

const context = createJobContext();
const { headroomDb, levelCrossfade } = DEFAULT_LISTENING;
const slotOf = (mode: Mode, q30 = false): SlotSetting => ({
  mode,
  q30,
  headroomDb,
  levelCrossfade,
  sampleRate: SAMPLE_RATE,
});

async function tableRow(slot: SlotSetting): Promise<string> {
  const { up, down } = await measurePurity(slot, context);
  const spurs = [up, down].map(({ spurDb }) => signed(spurDb, 1));
  const ripples = [up, down].map(({ rippleDb }) => rippleDb.toPrecision(2));
  return `| \`${slot.mode}\`${slot.q30 ? ' with Q30' : ''} | ${[...spurs, ...ripples].join(' dB | ')} dB |`;
}

async function sweepPanel(mode: Mode): Promise<Panel> {
  const { columns, nyquistHz, fromSemitones, toSemitones } = await measureSweep(slotOf(mode), context);
  const stepped = columns.map((levels) => levels.map((db) => STEP_DB * Math.round(db / STEP_DB)));
  const png = encodePng(heatPixels(stepped), columns.length).toString('base64');
  return {
    title: mode,
    xTicks: evenAxis(fromSemitones, toSemitones, 12, 'semitones').ticks,
    yTicks: frequencyAxis('linear', nyquistHz).ticks,
    content: `<image width="${PANEL_WIDTH}" height="${PANEL_HEIGHT}" preserveAspectRatio="none" href="data:image/png;base64,${png}"/>`,
  };
}

function sweepFooter(): string {
  const stops = HEAT_COLOURS.map(
    (colour, i) => `<stop offset="${(i / (HEAT_COLOURS.length - 1)).toFixed(3)}" stop-color="${colour}"/>`,
  );
  return `<text>Across: semitones from the root. Up: output in kHz.</text>
<linearGradient id="heat">${stops.join('')}</linearGradient>
<text x="560" text-anchor="end">${signed(FLOOR_DB)} dB</text><rect x="568" y="-9" width="220" height="10" fill="url(#heat)"/><text x="796">0 dB</text>`;
}

async function responseFigure(): Promise<string> {
  const readings = await Promise.all(
    MODES.map((mode) =>
      Promise.all(
        RESPONSE_TONES.map(
          async (tone) => (await readTone(tone, [RESPONSE_SEMITONES], slotOf(mode), context))[0],
        ),
      ),
    ),
  );
  const lines = (placeOf: (reading: ToneReading) => number): string =>
    readings
      .map((ofMode, mode) => {
        const points = ofMode.map((reading, i) => `${xOf(RESPONSE_TONES[i])},${yOf(placeOf(reading))}`);
        return `<polyline points="${points.join(' ')}" fill="none" stroke="${LINE_COLOURS[mode]}" stroke-width="1.5"/>`;
      })
      .join('\n');
  const xTicks = frequencyAxis('linear', SAMPLE_RATE / 2).ticks;
  const gain = lines(
    ({ gainDb }) => ((gainDb ?? RESPONSE_FLOOR_DB) - RESPONSE_FLOOR_DB) / (1 - RESPONSE_FLOOR_DB),
  );
  const legend = MODES.map((mode, i) => `<text x="${444 + 66 * i}" fill="${LINE_COLOURS[i]}">${mode}</text>`);
  return drawFigure(
    [
      { title: 'Gain, dB', xTicks, yTicks: evenAxis(RESPONSE_FLOOR_DB, 1, 2, 'dB').ticks, content: gain },
      {
        title: 'Worst spur, dB',
        xTicks,
        yTicks: LEVEL_AXIS.ticks,
        content: lines(({ spurDb }) => placeOfLevel(spurDb)),
      },
    ],
    `<text>Across: the tone in the sample, in kHz.</text>${legend.join('')}`,
  );
}

function replaceBetweenMarks(page: string, name: string, text: string): string {
  const marked = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- /${name} -->)`);
  if (!marked.test(page)) throw new Error(`${PAGE} has no place marked "${name}"`);
  return page.replace(marked, `$1${text}$2`);
}

const slots = MODES.flatMap((mode) =>
  isMipMode(mode) ? [slotOf(mode), slotOf(mode, true)] : [slotOf(mode)],
);
const table = [
  '| Mode | Worst spur, up | Worst spur, down | Ripple, up | Ripple, down |',
  '|---|--:|--:|--:|--:|',
  ...(await Promise.all(slots.map(tableRow))),
];
let page = readFileSync(PAGE, 'utf8');
page = replaceBetweenMarks(page, 'figures', `\n\n${table.join('\n')}\n\n`);
page = replaceBetweenMarks(page, 'cap', String(SINC_RATIO_CAP));
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));

mkdirSync('docs/images', { recursive: true });
writeFileSync(
  'docs/images/modes-sweeps.svg',
  drawFigure(await Promise.all(MODES.map(sweepPanel)), sweepFooter()),
);
writeFileSync('docs/images/modes-response.svg', await responseFigure());
