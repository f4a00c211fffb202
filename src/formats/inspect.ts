import { FileError } from '../instrument/file-error';
import type { Instrument, Preset } from '../instrument/instrument';
import type { Loop } from '../instrument/sample';
import type { Song } from '../instrument/song';
import type { Frames, Hertz, MidiNote, Range, Seconds } from '../instrument/units';
import { decodeAudio, isAudioFormat } from './audio/decode';
import { peakOf, rmsOf } from './audio/levels';
import { ByteReader } from './bytes';
import { identify } from './identify';
import type { InputFile, ReadContext } from './input';
import { findRoot, type Root } from './mapping/root';
import { openFiles, type OpenOptions } from './open';
import { baseName, listNames } from './paths';
import { foldChannels } from './sample-audio';

type Facts =
  | ({ kind: 'audio'; sampleRate: Hertz; channels: number; frames: Frames; loop: Loop | null } & Levels &
      Root)
  | { kind: 'instrument'; zones: { sample: string; keys: Range; velocities: Range; root: MidiNote }[] }
  | { kind: 'bank'; presets: Preset[] }
  | { kind: 'midi'; notes: number; seconds: Seconds };

/** What `multum inspect` prints. */
export type Inspection = Facts & { warnings: string[] };

interface Levels {
  peak: number;
  rms: number;
}

async function inspectAudio(file: InputFile, context: ReadContext): Promise<Inspection> {
  const decoded = await decodeAudio(file, context);
  const { sampleRate, channels, loop, warnings } = decoded;
  const root = findRoot(file.path, { root: decoded.root, audio: foldChannels(decoded) });
  const shape = { sampleRate, channels: channels.length, frames: channels[0].length };
  return {
    kind: 'audio',
    ...shape,
    peak: peakOf(channels[0]),
    rms: rmsOf(channels[0]),
    ...root,
    loop,
    warnings,
  };
}

function factsOfInstrument({ zones, samples }: Instrument): Facts {
  return {
    kind: 'instrument',
    zones: zones.map(({ sampleId, keys, velocities, root }) => ({
      sample: samples[sampleId].name,
      keys,
      velocities,
      root,
    })),
  };
}

function factsOfSong({ events, seconds }: Song): Facts {
  const notes = events.filter((event) => 'midi' in event && event.midi[0] >> 4 === 9 && event.midi[2] > 0);
  return { kind: 'midi', notes: notes.length, seconds };
}

export async function inspectFile(
  file: InputFile,
  context: ReadContext,
  options: OpenOptions = {},
): Promise<Inspection> {
  const { format } = await identify(new ByteReader(file));
  if (isAudioFormat(format)) return inspectAudio(file, context);
  const opened = await openFiles([file], context, options);
  if (opened.kind === 'choice') {
    throw new FileError(baseName(file.path), `it holds several to choose from: ${listNames(opened.paths)}`);
  }
  const { warnings } = opened;
  if (opened.kind === 'song') return { ...factsOfSong(opened.song), warnings };
  const { instrument } = opened.patch;
  if (!instrument.bank || format === 'zip') return { ...factsOfInstrument(instrument), warnings };
  const presets = instrument.bank.presets.map(({ name, bank, program }) => ({ name, bank, program }));
  return { kind: 'bank', presets, warnings };
}
