// What has to be heard of a loose sample to map it. Only its start is decoded.
import { peakOf } from '../../dsp/levels';
import { FileError } from '../../instrument/file-error';
import type { Audio } from '../../instrument/sample';
import type { Frames, Hertz, MidiNote, Seconds } from '../../instrument/units';
import { readFrames, type AudioFile } from '../audio/decode';
import { foldChannels } from '../sample-audio';
import type { Tone } from './partials';
import { detectPitch, SEARCH_SECONDS, SPAN_SECONDS } from './pitch';
import type { Force } from './timbre';

type Audible = Pick<AudioFile, 'decode' | 'frames'>;

/** Listens to one file, when asked and only once. */
export interface Ear {
  pitch(): Promise<MidiNote | null>;
  tone(): Promise<Tone>;
  force(): Promise<Force>;
}

/** An encoder's pre-echo stays below this share of the attack that follows it. */
const PRE_ECHO_SHARE = 1 / 16;
/** A trimmed sample has begun by then, with a peak of at least so much. */
const [LATEST_ONSET_SECONDS, FAINTEST_PEAK] = [0.3, 0.003];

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

/** One that `isBrief` takes the first sound in a file for its note. */
export function earFor(open: () => Promise<Audible>, sampleRate: Hertz, isBrief = false): Ear {
  const start = async (): Promise<Audio> => startOf(await open(), sampleRate, isBrief);
  let pitch: Promise<MidiNote | null> | undefined;
  let tone: Promise<Tone> | undefined;
  let force: Promise<Force> | undefined;
  const hearTone = async (): Promise<Tone> => (await import('./timbre')).toneOf(await start());
  const hearForce = async (): Promise<Force> => (await import('./timbre')).forceOf(await start());
  return {
    pitch: () =>
      (pitch ??= tone?.then((heard) => heard.pitch) ?? ifReadable(start().then(detectPitch), null)),
    tone: () => (tone ??= ifReadable(hearTone(), { pitch: null, partials: [] })),
    force: () => (force ??= ifReadable(hearForce(), { loudnessDb: NaN, brightness: NaN })),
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
