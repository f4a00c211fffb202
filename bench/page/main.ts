// The benchmark's side in the browser. Node calls these functions by name.
import { decibels } from '../../src/dsp/decibels';
import { levelAt, worstSpur } from '../../src/dsp/spectrum';
import { library, loopedWav, multum } from './multum';
import { bufferSource, fluidSynth, spessaSynth } from './peers';
import { ROOT, SAMPLE_RATE, noise, notesOf, onAllKeys, type Work } from './work';
import type { Hertz, Range } from '../../src/instrument/units';
import type { Sampler } from '../../src/sampler';

const CONTENDERS = {
  'buffer source': bufferSource,
  SpessaSynth: spessaSynth,
  FluidSynth: fluidSynth,
  mip: multum({ mode: 'mip' }),
  'mip-hq': multum({ mode: 'mip-hq' }),
  'mip, Q30': multum({ mode: 'mip', q30: true }),
  'mip-hq, Q30': multum({ mode: 'mip-hq', q30: true }),
  linear: multum({ mode: 'linear' }),
  hermite: multum({ mode: 'hermite' }),
  sinc: multum({ mode: 'sinc' }),
};
export type ContenderName = keyof typeof CONTENDERS;

/** A `Work` whose samples are noise, and are made in the page. */
export interface Task extends Omit<Work, 'samples' | 'isShaped'> {
  channelCount: number;
  sampleRate: Hertz;
  /** Each key has a sample of its own, within a semitone of its root, and each voice is shaped. */
  isLibrary?: boolean;
}

/** Odd, so that no level of the MIP-map finds the loop a whole number of samples long. */
const LOOP_FRAMES = 96001;
const LIBRARY_FRAMES = 44101;
const TONE_FRAMES = 4096;
/** As fractions of Nyquist. */
const TONES = [0.11, 0.43, 0.84];
const SHIFTS = [-7, 1, 7, 19];

let live: Sampler | undefined;

async function startLive(): Promise<Sampler> {
  const context = new AudioContext({ latencyHint: 'interactive', sampleRate: SAMPLE_RATE });
  const sampler = await (await library).createSampler(context);
  sampler.connect(context.destination);
  return sampler;
}

const benchPage = {
  /** Nanoseconds for each frame of all voices together. */
  async time(name: ContenderName, { channelCount, sampleRate, isLibrary, ...work }: Task): Promise<number> {
    const samples = isLibrary
      ? work.keys.map((key) => ({
          channels: noise(channelCount, LIBRARY_FRAMES),
          sampleRate,
          root: Math.min(127, Math.max(0, key + (key % 3) - 1)),
          keys: [key, key] as Range,
        }))
      : [onAllKeys(noise(channelCount, LOOP_FRAMES), sampleRate)];
    const { milliseconds, left } = await CONTENDERS[name]({ ...work, samples, isShaped: isLibrary });
    if (work.keys.length > 0 && !left.subarray(-128).some(Boolean)) throw new Error(`${name} fell silent`);
    return (1e6 * milliseconds) / left.length;
  },

  /** In decibels from the level of a low tone at its root. */
  async worstSpur(name: ContenderName): Promise<number> {
    const play = async (
      wanted: number,
      shift: number,
    ): Promise<{ block: Float32Array; frequency: number }> => {
      const tone = (2 * Math.round((wanted * TONE_FRAMES) / 2)) / TONE_FRAMES;
      const sine = new Float32Array(TONE_FRAMES).map((_, i) => 0.5 * Math.sin(Math.PI * tone * i));
      const { left } = await CONTENDERS[name]({
        samples: [onAllKeys([sine])],
        keys: [ROOT + shift],
        seconds: 0.5,
      });
      return { block: left.subarray(-8192), frequency: tone * 2 ** (shift / 12) };
    };
    const root = await play(0.02, 0);
    let worst = 0;
    for (const tone of TONES) {
      for (const shift of SHIFTS) {
        const { block, frequency } = await play(tone, shift);
        worst = Math.max(worst, worstSpur(block, [frequency]));
      }
    }
    return decibels(worst / levelAt(root.block, root.frequency));
  },

  /** Makes a looped stereo WAV, and keeps it as `file`. Returns its size. */
  async makeFile(seconds: number): Promise<number> {
    benchPage.files = [loopedWav(onAllKeys(noise(2, seconds * SAMPLE_RATE)), 's24')];
    return benchPage.files[0].size;
  },
  async takeChosenFiles(): Promise<void> {
    benchPage.files = [...(document.querySelector('input')?.files ?? [])];
  },
  files: [] as Blob[],

  async restart(): Promise<void> {
    live?.dispose();
    live = await startLive();
    await live.sync();
  },

  /** Milliseconds until the files can be played. */
  async load(): Promise<number> {
    const startMs = performance.now();
    await live?.load(benchPage.files);
    await live?.sync();
    return performance.now() - startMs;
  },

  /** Schedules chords with bends and switches in advance, so that no message arrives while they play. */
  async schedule(voices: number, seconds: number): Promise<void> {
    const context = new AudioContext({ latencyHint: 'interactive', sampleRate: SAMPLE_RATE });
    const sampler = await (await library).createSampler(context);
    await sampler.load(loopedWav(onAllKeys(noise(2, LOOP_FRAMES))));
    sampler.connect(context.destination);
    sampler.setParameters({ polyphony: voices, vibratoDepthCents: 30, filterType: 'lowpass', lfoPan: 0.5 });
    sampler.setParameters({ reverbAmount: 0.2, delayAmount: 0.2, chorusAmount: 0.2, midiSends: true });
    const notes = notesOf(Array.from({ length: voices }, (_, i) => 36 + (i % 48)));
    const start = context.currentTime + 1;
    for (let tick = 0; tick < 100 * seconds; tick++) {
      const when = start + tick / 100;
      const { channel, key } = notes[tick % voices];
      sampler.midi([0x80 | channel, key, 0], when);
      sampler.midi([0x90 | channel, key, 100], when);
      sampler.midi([0xe0 | channel, 0, 64 + Math.round(63 * Math.sin(tick / 20))], when);
      sampler.midi([0xb0 | channel, 91, tick % 128], when);
      if (tick % 100 === 0) sampler.setMode(tick % 200 ? 'mip' : 'mip-hq', { q30: tick % 300 === 0, when });
    }
    await sampler.sync();
    live = sampler;
  },
};

export type BenchPage = Omit<typeof benchPage, 'files'>;

Object.assign(globalThis, { benchPage });
