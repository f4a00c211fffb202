import { perform, type Event } from '../../library/testing/performance';
import { quietContext, sine } from '../../library/testing/support';
import { fileSetOf } from '../../paths';
import { loopedTone, wavOf, type Files } from '../../sfz/testing/library';
import { readDecent } from '..';

/** "1.wav" to "4.wav" are looped tones of so many kilohertz, and "a.wav" is 4,800 frames of the first without a loop. */
const TONES: Files = {
  ...Object.fromEntries([1, 2, 3, 4].map((kilohertz) => [`${kilohertz}.wav`, loopedTone(1000 * kilohertz)])),
  'a.wav': wavOf(sine(1000)),
};

export const presetOf = (body: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<DecentSampler>${body}</DecentSampler>`;

/** Reads `content` as "lib/Main.dspreset", beside the tones and `files`. */
export async function readFile(content: BlobPart, files: Files = {}) {
  const all: [string, BlobPart][] = [['Main.dspreset', content], ...Object.entries({ ...TONES, ...files })];
  const inputs = all.map(([path, part]) => ({ path: `lib/${path}`, blob: new Blob([part]) }));
  const { patch, warnings } = await readDecent(inputs[0], fileSetOf(inputs), quietContext);
  const { zones, samples, controllers, parameters } = patch.instrument;
  return {
    patch,
    warnings,
    zones,
    controllers,
    parameters,
    names: zones.map(({ sampleId }) => samples[sampleId].name),
  };
}

export const read = (body: string, files?: Files) => readFile(presetOf(body), files);

/** A preset that gets a warning is an error. */
export async function play(body: string, events: Event[], seconds?: number, files?: Files) {
  const { patch, warnings } = await read(body, files);
  if (warnings.length > 0) throw new Error(warnings.join('\n'));
  return perform(patch, events, seconds);
}

export const tone = (kilohertz: number, attributes = '') =>
  `<sample path="${kilohertz}.wav" rootNote="60" ${attributes}/>`;
export const group = (content: string, attributes = '') => `<group ${attributes}>${content}</group>`;
/** Its notes end at once, unless it says otherwise. */
export const groups = (content: string, attributes = '') =>
  `<groups ${attributes.includes('release=') ? '' : 'release="0"'} ${attributes}>${content}</groups>`;
export const panel = (content: string) => `<ui><tab>${content}</tab></ui>`;
export const knob = (label: string, attributes: string, ...bindings: string[]) =>
  `<labeled-knob label="${label}" ${attributes}>${bindings.map((one) => `<binding ${one}/>`).join('')}</labeled-knob>`;
export const fixed = (target: string, value: unknown) =>
  `<binding ${target} translation="fixed_value" translationValue="${value}"/>`;

/** The controllers of a preset's first controls. */
export const [FIRST, SECOND, THIRD, FOURTH] = [102, 103, 104, 105];
