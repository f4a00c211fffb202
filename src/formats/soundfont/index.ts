import type { FileData } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { withEnvelopeKnobs } from '../../instrument/heard-envelope';
import {
  emptyInstrument,
  newId,
  type Instrument,
  type Patch,
  type Preset,
  type Program,
} from '../../instrument/instrument';
import type { InputFile, ReadContext } from '../input';
import { baseName, stem } from '../paths';
import { partOf } from '../progress';
import { openBank, type ParsedBank } from './bank';
import { readProgram } from './program';

/** General MIDI starts a channel's volume here. */
const VOLUME = { controller: 7, value: 100, label: null };

/** The share of the progress bar for reaching the tables, which in a zip lie behind all the audio. */
const READ_SHARE = 0.8;

/** A stored bank has lost its file's name. */
const storedBank = (blob: FileData, fileId: string): Promise<ParsedBank> =>
  openBank({ path: 'SoundFont', blob }, fileId);

function indexOfPreset({ presets, fileName }: ParsedBank, wanted?: Omit<Preset, 'name'>): number {
  if (presets.length === 0) throw new FileError(fileName, 'it has no presets');
  if (!wanted)
    return Math.max(
      0,
      presets.findIndex(({ source }) => source.zones.length > 0),
    );
  const index = presets.findIndex(({ bank, program }) => bank === wanted.bank && program === wanted.program);
  if (index >= 0) return index;
  const first = `${presets[0].bank}:${presets[0].program}`;
  throw new FileError(fileName, `it has no preset ${wanted.bank}:${wanted.program}; its first is ${first}`);
}

/** Opens an SF2 or SF3 file on one of its presets, by default the first. No other is prepared. */
export async function readSoundFont(
  file: InputFile,
  context: ReadContext,
  preset?: Omit<Preset, 'name'>,
): Promise<{ patch: Patch; warnings: string[] }> {
  await context.step({ label: `Reading ${baseName(file.path)}`, fraction: 0 });
  const fileId = newId();
  const parsed = await openBank(file, fileId, partOf(context, 0, READ_SHARE));
  const presets = parsed.presets.map(({ name, bank, program }) => ({ name, bank, program }));
  const empty = emptyInstrument(stem(file.path));
  const instrument: Instrument = {
    ...empty,
    // The zones bring their own vibrato on the wheel and on pressure.
    parameters: { ...empty.parameters, wheelVibratoCents: 0, pressureVibratoCents: 0 },
    controllers: [VOLUME],
    bank: { fileId, presets, selected: 0 },
  };
  return selectPreset(
    { instrument, files: { [fileId]: file.blob } },
    indexOfPreset(parsed, preset),
    partOf(context, READ_SHARE, 1),
  );
}

/** The patch with the zones of another preset of its bank in place of its own. Its knobs stay. */
export async function selectPreset(
  patch: Patch,
  presetIndex: number,
  context: ReadContext,
): Promise<{ patch: Patch; warnings: string[] }> {
  const { bank, name } = patch.instrument;
  const blob = bank && patch.files[bank.fileId];
  if (!blob) throw new FileError(name, 'it has no SoundFont to take presets from');
  const { fileId } = bank;
  const { program, warnings } = await readProgram(
    { bank: await storedBank(blob, fileId), blob, fileId },
    presetIndex,
    context,
  );
  const instrument = withEnvelopeKnobs({
    ...patch.instrument,
    ...program,
    bank: { ...bank, selected: presetIndex },
  });
  return { patch: { ...patch, instrument, files: { [fileId]: blob } }, warnings };
}

/** What a program change plays. `presetIndex` counts in `Bank.presets`. */
export async function readPreset(
  blob: FileData,
  fileId: string,
  presetIndex: number,
  context: ReadContext,
): Promise<Program> {
  return (await readProgram({ bank: await storedBank(blob, fileId), blob, fileId }, presetIndex, context))
    .program;
}
