// The audio that a preset names.
import type { Seconds } from '../../instrument/units';
import type { FileSet, InputFile, ReadContext } from '../input';
import { baseName, normalisePath } from '../paths';
import { partOf } from '../progress';
import { describeMissing } from '../sfz/paths';
import { readRecordings, type Recording, type Recordings } from '../sfz/recordings';
import { findSampleFiles } from '../sfz/sample-files';
import type { Element } from './element';
import { inWords, type LeftOut } from './left-out';

const WAVES = /^(?:white_)?(sine|saw|square|triangle|noise)$/;

/** The samples and oscillators, also those that lie in no group. */
export const samplesIn = (root: Element): Element[] =>
  root
    .all('groups')
    .flatMap(({ children }) =>
      children.flatMap((child) => [child, ...(child.name === 'group' ? child.children : [])]),
    )
    .filter(({ name }) => name === 'sample' || name === 'oscillator');

/** A path from the preset, or the generator that stands for an oscillator. */
export function fileNameOf(sample: Element, leftOut: LeftOut): string | undefined {
  if (sample.name === 'sample') return normalisePath(sample.text('path') ?? '') || undefined;
  const waveform = sample.giving('waveform').word('waveform') ?? 'sine';
  const wave = WAVES.exec(waveform)?.[1];
  if (!wave) leftOut.add(`the ${inWords(waveform)} oscillator`);
  return wave && `*${wave}`;
}

export interface Audio extends Recordings {
  recordingOf(name: string): Recording | undefined;
  missing: string[];
}

export async function readAudio(
  names: string[],
  preset: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<Audio> {
  const wanted = new Set(names);
  // By address, finding a file brings its header too.
  const searchShare = siblings.whyMissing ? 0.8 : 0;
  const files = await findSampleFiles(wanted, preset, siblings, partOf(context, 0, searchShare));
  const recordings = await readRecordings(
    baseName(preset.path),
    [...files.values()],
    partOf(context, searchShare, 1),
  );
  return {
    ...recordings,
    recordingOf: (name) => recordings.byPath.get(files.get(name)?.path ?? ''),
    missing: [...wanted]
      .filter((name) => !files.has(name))
      .map((name) => describeMissing(name, preset, siblings)),
  };
}

/** The length of the impulse response of each convolution that has one. */
export async function measureResponses(
  effects: Element[],
  preset: InputFile,
  siblings: FileSet,
  context: ReadContext,
): Promise<Map<Element, Seconds>> {
  const named = effects
    .filter((effect) => effect.text('irFile'))
    .map((effect) => ({ effect, name: normalisePath(effect.text('irFile') ?? '') }));
  const audio = await readAudio(
    named.map(({ name }) => name),
    preset,
    siblings,
    context,
  );
  return new Map(
    named.flatMap(({ effect, name }) => {
      const sample = audio.recordingOf(name)?.sample;
      return sample ? [[effect, sample.frames / sample.sampleRate]] : [];
    }),
  );
}
