import type { Assumption } from '../instrument/assumption';
import { FileError } from '../instrument/file-error';
import type { ControllerSetting, Instrument, Patch, Preset } from '../instrument/instrument';
import type { Loop } from '../instrument/sample';
import type { Song } from '../instrument/song';
import { keyPitchesOf } from '../instrument/tuning';
import type { Frames, Hertz, MidiNote, Seconds } from '../instrument/units';
import type { Zone } from '../instrument/zone';
import { blocksOf, isAudioFormat, openAudio } from './audio/decode';
import { energyOf, peakOf } from '../dsp/levels';
import { ByteReader } from './bytes';
import { identify } from './identify';
import type { InputFile, Opened, ReadContext } from './input';
import { listWarning } from './library/warnings';
import { Decisions } from './mapping/decisions';
import { earFor } from './mapping/listen';
import { readNameMarks } from './mapping/name-marks';
import { findRoots, type Root } from './mapping/root';
import { openFiles, type OpenOptions } from './open';
import { baseName } from './paths';
import { openSample, type SampleAudio } from './sample-audio';

type ZoneFacts = { sample: string } & Pick<Zone, 'keys' | 'velocities' | 'root' | 'start' | 'end'>;

type ControlFacts = Pick<ControllerSetting, 'label' | 'controller' | 'value' | 'choices'>;

type Facts =
  | ({ kind: 'audio'; sampleRate: Hertz; channels: number; frames: Frames; loop: Loop | null } & Levels &
      Root)
  | { kind: 'instrument'; zones: ZoneFacts[]; controls?: ControlFacts[] }
  | { kind: 'bank'; presets: Preset[] }
  | { kind: 'tuning'; keyPitches: MidiNote[] }
  | { kind: 'midi'; notes: number; seconds: Seconds };

/** What `multum inspect` prints. */
export type Inspection = Facts & { assumptions?: Assumption[]; warnings: string[] };

interface Levels {
  peak: number;
  rms: number;
}

/** An instrument up to this size as floats is decoded, for the damage that no header shows. */
const MOST_CHECKED_BYTES = 250e6;

async function measureLevels(audio: SampleAudio, name: string, context: ReadContext): Promise<Levels> {
  let [peak, energy, frames] = [0, 0, 0];
  for await (const [channel] of blocksOf(audio, 0, audio.frames)) {
    await context.step({ label: `Decoding ${name}`, fraction: frames / audio.frames });
    peak = Math.max(peak, peakOf(channel));
    energy += energyOf(channel);
    frames += channel.length;
  }
  return { peak, rms: Math.sqrt(energy / frames) };
}

async function inspectAudio(file: InputFile, context: ReadContext): Promise<Inspection> {
  const audio = await openAudio(file, context);
  const { sampleRate, channelCount: channels, frames, loop } = audio;
  const levels = await measureLevels(audio, baseName(file.path), context);
  const clues = {
    root: audio.root,
    marks: readNameMarks(file.path),
    ear: earFor(async () => audio, sampleRate),
  };
  const [{ root, rootFrom }] = await findRoots([clues], new Decisions());
  return {
    kind: 'audio',
    sampleRate,
    channels,
    frames,
    ...levels,
    root,
    rootFrom,
    loop,
    warnings: audio.warnings,
  };
}

async function damageIn({ instrument, files }: Patch, context: ReadContext): Promise<string[]> {
  const samples = Object.values(instrument.samples);
  const values = samples.reduce((sum, { frames, channelCount }) => sum + frames * channelCount, 0);
  if (values * Float32Array.BYTES_PER_ELEMENT > MOST_CHECKED_BYTES) return [];
  const found: string[] = [];
  for (const sample of samples) {
    try {
      const audio = await openSample(sample, { blob: files[sample.fileId] });
      const known = audio.warnings.length;
      await measureLevels(audio, sample.name, context);
      found.push(...audio.warnings.slice(known));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      found.push(error.message);
    }
  }
  return listWarning('Damaged samples', found);
}

function factsOfInstrument({ zones, samples, controllers }: Instrument): Facts {
  const controls = controllers
    .filter(({ label }) => label)
    .map(({ label, controller, value, choices }) => ({
      label,
      controller,
      value,
      ...(choices && { choices }),
    }));
  return {
    kind: 'instrument',
    zones: zones.map(({ sampleId, keys, velocities, root, start, end }) => ({
      sample: samples[sampleId].name,
      keys,
      velocities,
      root,
      start,
      end,
    })),
    ...(controls.length > 0 && { controls }),
  };
}

function factsOfSong({ events, seconds }: Song): Facts {
  const notes = events.filter((event) => 'midi' in event && event.midi[0] >> 4 === 9 && event.midi[2] > 0);
  return { kind: 'midi', notes: notes.length, seconds };
}

/** Describes one file, or the files of a folder. */
export async function inspectFiles(
  files: InputFile[],
  context: ReadContext,
  options: OpenOptions = {},
): Promise<Inspection | Extract<Opened, { kind: 'choice' }>> {
  const format = files.length === 1 ? (await identify(new ByteReader(files[0]))).format : 'unknown';
  if (isAudioFormat(format)) return inspectAudio(files[0], context);
  const opened = await openFiles(files, context, options);
  if (opened.kind === 'choice') return opened;
  if (opened.kind === 'tuning')
    return { kind: 'tuning', keyPitches: keyPitchesOf(opened.tuning), warnings: [] };
  const { warnings } = opened;
  if (opened.kind === 'song') return { ...factsOfSong(opened.song), warnings };
  const { instrument } = opened.patch;
  if (!instrument.bank || format === 'zip') {
    return {
      ...factsOfInstrument(instrument),
      ...(opened.assumptions.length > 0 && { assumptions: opened.assumptions }),
      warnings: [...warnings, ...(await damageIn(opened.patch, context))],
    };
  }
  const presets = instrument.bank.presets.map(({ name, bank, program }) => ({ name, bank, program }));
  return { kind: 'bank', presets, warnings };
}
