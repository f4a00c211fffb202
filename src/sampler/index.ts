// The package's public face. Whatever is exported here has to keep working, so it is kept small.
import { STATUS } from '../../worklet/engine/midi/numbers';
import type { Assumption } from '../instrument/assumption';
import { FileError } from '../instrument/file-error';
import { MEMORY_MEGABYTES } from '../instrument/memory';
import { isCoreMode, type Mode } from '../instrument/modes';
import type { InstrumentParameters } from '../instrument/parameters';
import type { Progress } from '../instrument/progress';
import { clamp } from '../instrument/units';
import { CoreHost } from './core-host';
import { gatherFiles } from './inputs';
import type { SampleSource } from './sample-source';
import { fileThreads } from './threads';

export type { Assumption, InstrumentParameters, Mode, Progress, SampleSource };

export interface SamplerOptions {
  /** `mip-hq` by default. */
  mode?: Mode;
  /** Fixed-point arithmetic, in `mip` and `mip-hq`. */
  q30?: boolean;
  /** How much audio is kept in memory, from 16 to 4000; 256 by default. The rest is read as it plays. */
  memoryMegabytes?: number;
}

export interface LoadOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Which .sfz to play, by its path, when the files hold several. */
  choice?: string;
  /** Which preset of a SoundFont to play. */
  preset?: { bank: number; program: number };
  /** Overrules guesses about loose samples, with values from an earlier load's `assumptions`. */
  assume?: string[];
}

/** Every `when` is in the context's time. Without it, the call acts at once. */
export interface Sampler {
  /** Replaces the instrument and its parameters. If it rejects, the instrument before plays on. */
  load(
    source: SampleSource | Iterable<SampleSource>,
    options?: LoadOptions,
  ): Promise<{ warnings: string[]; assumptions: Assumption[] }>;
  connect<Destination extends AudioNode>(destination: Destination): Destination;
  disconnect(): void;
  /** One MIDI channel message, or a system exclusive message from its 0xF0 to its 0xF7. */
  midi(bytes: ArrayLike<number>, when?: number): void;
  /** On channel 1. `velocity` runs from 1 to 127, and is 100 by default. */
  noteOn(key: number, velocity?: number, when?: number): void;
  noteOff(key: number, when?: number): void;
  /** The pitch wheel of channel 1, from −1 to 1. */
  bend(amount: number, when?: number): void;
  setParameters(values: Partial<InstrumentParameters>, when?: number): void;
  /** Sounding notes carry on in the new mode. */
  setMode(mode: Mode, options?: { q30?: boolean; when?: number }): void;
  /** Resolves once the audio thread has everything sent so far; in an offline context, also all audio for that. */
  sync(): Promise<void>;
  dispose(): void;
}

/** Opening takes this share of a load's progress, and building the MIP-maps the rest. */
const OPENING_SHARE = 0.5;

const dataByte = (value: number): number => clamp(Math.round(value), 0, 127);

export async function createSampler(
  context: BaseAudioContext,
  options: SamplerOptions = {},
): Promise<Sampler> {
  const { least, usual, most } = MEMORY_MEGABYTES;
  const { memoryMegabytes = usual } = options;
  if (!(memoryMegabytes >= least && memoryMegabytes <= most))
    throw new RangeError(`memoryMegabytes must be a number from ${least} to ${most}`);
  const host = await new CoreHost(context, fileThreads, {
    budgetBytes: 1e6 * memoryMegabytes,
    looksAhead: false,
  }).start(!isCoreMode(options.mode ?? 'mip-hq', options.q30 ?? false));
  /** The warnings of the load that is under way. */
  let warnings: string[] | null = null;
  host.onFileTrouble(({ message }) => warnings?.push(message) ?? console.warn(`Multum: ${message}`));
  host.onTrouble((message) => console.warn(`Multum: ${message}`));
  let newestLoad = 0;

  const sampler: Sampler = {
    async load(source, { onProgress, signal, choice, preset, assume } = {}) {
      const thisLoad = ++newestLoad;
      const within = (from: number, share: number) => (progress: Progress) =>
        onProgress?.({ label: progress.label, fraction: from + share * progress.fraction });
      const files = await gatherFiles(source, signal);
      if (files.length === 0) throw new RangeError('There is no file to load');
      const opened = await host.run(
        'open',
        { files, choice, preset, assume },
        { signal, onProgress: within(0, OPENING_SHARE) },
      );
      if (opened.kind === 'song') throw new FileError(files[0].path, 'a MIDI file is not an instrument');
      if (opened.kind === 'tuning')
        throw new FileError(files[0].path, 'load a tuning together with an instrument');
      if (opened.kind === 'choice') {
        throw new FileError(files[0].path, `pass one of these as the choice: ${opened.paths.join(', ')}`);
      }
      // Of two loads at once, the one asked for last stays, whichever is quicker.
      if (thisLoad === newestLoad) {
        warnings = opened.warnings;
        await host
          .setPatch(opened.patch, { signal, onProgress: within(OPENING_SHARE, 1 - OPENING_SHARE) })
          .finally(() => warnings === opened.warnings && (warnings = null));
      }
      onProgress?.({ label: opened.patch.instrument.name, fraction: 1 });
      return { warnings: opened.warnings, assumptions: opened.assumptions };
    },
    connect(destination) {
      host.output.connect(destination);
      return destination;
    },
    disconnect: () => host.output.disconnect(),
    midi: (bytes, when) => host.midi(bytes, when),
    noteOn: (key, velocity = 100, when) =>
      host.midi([STATUS.noteOn, dataByte(key), dataByte(velocity)], when),
    noteOff: (key, when) => host.midi([STATUS.noteOff, dataByte(key), 0], when),
    bend(amount, when) {
      const value = clamp(Math.round(8192 * (1 + (amount || 0))), 0, 16383);
      host.midi([STATUS.bend, value & 0x7f, value >> 7], when);
    },
    setParameters: (values, when) => host.setControls(values, when),
    setMode: (mode, { q30 = false, when } = {}) => host.setControls({ modeA: mode, q30A: q30 }, when),
    sync: () => host.sync(),
    dispose: () => host.dispose(),
  };
  try {
    sampler.setMode(options.mode ?? 'mip-hq', { q30: options.q30 });
  } catch (error) {
    host.dispose();
    throw error;
  }
  return sampler;
}
