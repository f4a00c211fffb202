// What has to be heard of a loose sample to map it. Only its start is decoded.
import { decibels } from '../../dsp/decibels';
import { energyOf, peakOf } from '../../dsp/levels';
import { FileError } from '../../instrument/file-error';
import type { Audio } from '../../instrument/sample';
import type { Decibels, Frames, Hertz, Seconds } from '../../instrument/units';
import { readFrames, type AudioFile } from '../audio/decode';
import { foldChannels } from '../sample-audio';
import { centreOf, partialsOf, type Tone } from './partials';
import { detectPitch, SEARCH_SECONDS, SPAN_SECONDS, steadyPart } from './pitch';

type Audible = Pick<AudioFile, 'decode' | 'frames'>;

/** Listens to one file, when asked and only once. */
export interface Ear {
  tone(): Promise<Tone>;
  force(): Promise<Force>;
}

/** What tells how hard a note was played. Each is `NaN` where it cannot be told. */
export interface Force {
  /** Of the loudest moment. */
  loudnessDb: Decibels;
  /** The centre of the partials, in octaves above 1 Hz. */
  brightness: number;
}

/** An encoder's pre-echo stays below this share of the attack that follows it. */
const PRE_ECHO_SHARE = 1 / 16;
/** A trimmed sample has begun by then, with a peak of at least so much. */
const [LATEST_ONSET_SECONDS, FAINTEST_PEAK] = [0.3, 0.003];
const MOMENT_SECONDS = 0.05;

/** Audio that turns out to be damaged is reported when it is played. */
export const ifReadable = <Result>(listening: Promise<Result>, otherwise: Result): Promise<Result> =>
  listening.catch((error: unknown) => (error instanceof FileError ? otherwise : Promise.reject(error)));

async function startOf(audio: Audible, sampleRate: Hertz, isBrief: boolean): Promise<Audio> {
  const read = async (seconds: Seconds): Promise<Float32Array[]> =>
    foldChannels(await readFrames(audio, seconds * sampleRate));
  if (isBrief) {
    const channels = await read(LATEST_ONSET_SECONDS + SPAN_SECONDS);
    const peakIn = (frames: Frames): number =>
      Math.max(...channels.map((channel) => peakOf(channel.subarray(0, frames))));
    const hasBegun =
      peakIn(LATEST_ONSET_SECONDS * sampleRate) >= Math.max(FAINTEST_PEAK, peakIn(Infinity) / 4);
    if (hasBegun || channels[0].length === audio.frames) return { sampleRate, channels };
  }
  return { sampleRate, channels: await read(SEARCH_SECONDS) };
}

const toneOf = (audio: Audio): Tone => ({
  pitch: detectPitch(audio),
  partials: partialsOf(steadyPart(audio), audio.sampleRate),
});

function loudnessOf({ channels, sampleRate }: Audio): Decibels {
  const length = Math.ceil(MOMENT_SECONDS * sampleRate);
  let most = 0;
  for (let at = 0; at < channels[0].length; at += Math.ceil(length / 2)) {
    const energy = channels.reduce((sum, channel) => sum + energyOf(channel.subarray(at, at + length)), 0);
    most = Math.max(most, energy);
  }
  return decibels(Math.sqrt(most / length / channels.length));
}

const forceOf = (audio: Audio): Force => ({
  loudnessDb: loudnessOf(audio),
  brightness: Math.log2(centreOf(partialsOf(steadyPart(audio), audio.sampleRate))),
});

/** One that `isBrief` takes the first sound in a file for its note. */
export function earFor(open: () => Promise<Audible>, sampleRate: Hertz, isBrief = false): Ear {
  function once<Result>(measure: (audio: Audio) => Result, otherwise: Result): () => Promise<Result> {
    let result: Promise<Result> | undefined;
    const listen = async (): Promise<Result> => measure(await startOf(await open(), sampleRate, isBrief));
    return () => (result ??= ifReadable(listen(), otherwise));
  }
  return {
    tone: once(toneOf, { pitch: null, partials: [] }),
    force: once(forceOf, { loudnessDb: NaN, brightness: NaN }),
  };
}

/** How many frames at the start hold only an encoder's delay, which the file did not state. */
export async function leadInOf(audio: Audible, unstatedDelay: Frames): Promise<Frames> {
  const most = Math.min(unstatedDelay, audio.frames - 1);
  const channels = await readFrames(audio, 2 * most);
  const level = PRE_ECHO_SHARE * Math.max(...channels.map(peakOf));
  let frame = 0;
  while (frame < most && channels.every((channel) => Math.abs(channel[frame]) <= level)) frame++;
  return frame;
}
