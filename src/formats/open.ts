import { emptyInstrument, newId } from '../instrument/instrument';
import { neutralZone } from '../instrument/zone';
import { decodeAudio } from './audio/decode';
import { ByteReader, tagAt } from './bytes';
import type { FileSet, InputFile, Opened, ReadContext } from './input';
import { readSong } from './midi-file';
import { baseName, stem } from './paths';
import { describeSample, foldChannels } from './sample-audio';

export interface OpenOptions {
  /** One of the paths that an earlier call offered. */
  choice?: string;
  /** For a SoundFont. */
  preset?: { bank: number; program: number };
  /** Where an .sfz finds its samples, if not among the files given. */
  siblings?: FileSet;
}

export async function openFiles(
  files: InputFile[],
  context: ReadContext,
  options: OpenOptions = {},
): Promise<Opened> {
  const file = files.find(({ path }) => path === options.choice) ?? files[0];
  if (tagAt(await new ByteReader(file).read(0, 4), 0) === 'MThd')
    return { kind: 'song', ...(await readSong(file)) };
  const decoded = await decodeAudio(file, context);
  const audio = foldChannels(decoded);
  const sample = describeSample(baseName(file.path), newId(), audio);
  context.keep(sample, audio);
  const zone = neutralZone(newId(), newId(), sample);
  if (decoded.root !== null) Object.assign(zone, { root: decoded.root, rootFrom: 'file' });
  if (decoded.loop) Object.assign(zone, { loop: decoded.loop, loopMode: 'continuous' });
  const instrument = {
    ...emptyInstrument(stem(file.path)),
    zones: [zone],
    samples: { [zone.sampleId]: sample },
  };
  return {
    kind: 'patch',
    patch: { instrument, files: { [sample.fileId]: file.blob } },
    warnings: decoded.warnings,
  };
}
