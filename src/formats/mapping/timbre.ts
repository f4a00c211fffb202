// What is heard of a file beside its pitch, which only a set of files calls for.
import { decibels } from '../../dsp/decibels';
import { energyOf } from '../../dsp/levels';
import type { Audio } from '../../instrument/sample';
import type { Decibels } from '../../instrument/units';
import { centreOf, partialsOf, type Tone } from './partials';
import { detectPitch, steadyPart } from './pitch';

/** What tells how hard a note was played. Each is `NaN` where it cannot be told. */
export interface Force {
  /** Of the loudest moment. */
  loudnessDb: Decibels;
  /** The centre of the partials, in octaves above 1 Hz. */
  brightness: number;
}

const MOMENT_SECONDS = 0.05;

export const toneOf = (audio: Audio): Tone => ({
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

export const forceOf = (audio: Audio): Force => ({
  loudnessDb: loudnessOf(audio),
  brightness: Math.log2(centreOf(partialsOf(steadyPart(audio), audio.sampleRate))),
});
