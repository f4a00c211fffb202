// What has to be heard of a loose sample to map it. Only its start is decoded.
import type { Frames, Hertz, MidiNote } from '../../instrument/units';
import { readFrames, type AudioFile } from '../audio/decode';
import { peakOf } from '../../dsp/levels';
import { foldChannels } from '../sample-audio';
import { detectPitch, SEARCH_SECONDS } from './pitch';

type Audible = Pick<AudioFile, 'decode' | 'frames'>;

/** An encoder's pre-echo stays below this share of the attack that follows it. */
const PRE_ECHO_SHARE = 1 / 16;

export async function pitchOf(audio: Audible, sampleRate: Hertz): Promise<MidiNote | null> {
  return detectPitch({
    sampleRate,
    channels: foldChannels(await readFrames(audio, SEARCH_SECONDS * sampleRate)),
  });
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
