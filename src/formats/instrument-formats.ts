// The formats that describe a whole instrument. Each is one row, and is loaded when it is first met.
import type { Patch, Preset } from '../instrument/instrument';
import type { FileSet, InputFile, ReadContext } from './input';

/** `files` are those that the patch plays from, where they are not the ones that were given. */
type Reader = (
  file: InputFile,
  siblings: FileSet,
  context: ReadContext,
  preset?: Omit<Preset, 'name'>,
) => Promise<{ patch: Patch; warnings: string[]; files?: InputFile[] }>;

interface Row {
  read: Reader;
  /** Of a format that is text, which a manual or an included file can look like. */
  extension?: string;
}

export const INSTRUMENT_FORMATS: Record<string, Row> = {
  sfz: {
    extension: 'sfz',
    read: async (file, siblings, context) => (await import('./sfz')).readSfz(file, siblings, context),
  },
  decent: {
    extension: 'dspreset',
    read: async (file, siblings, context) => (await import('./decent')).readDecent(file, siblings, context),
  },
  soundfont: {
    read: async (file, _, context, preset) =>
      (await import('./soundfont')).readSoundFont(file, context, preset),
  },
  multum: { read: async (file, _, context) => (await import('./multum-file')).readPatch(file, context) },
};
