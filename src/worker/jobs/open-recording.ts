import { decibels } from '../../dsp/decibels';
import { peakOf } from '../../dsp/levels';
import { soundingSpan, trimSilence } from '../../dsp/trim-silence';
import { writeWav } from '../../formats/audio/wav-writer';
import { openFiles } from '../../formats/open';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import type { Audio } from '../../instrument/sample';
import { clamp } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { JobContext } from '../job-context';

interface Recording {
  audio: Audio;
  /** It must name no note, so that the root is found by listening. */
  name: string;
  /** It is Multum's own output: every sample is kept as it is, and plays back at its level. */
  isExact: boolean;
}

interface Sound {
  channels: Float32Array[];
  settings(zone: Zone): Partial<Zone>;
}

/** Where a resample starts or stops in the middle of a sound. */
const CUT_FADE_SECONDS = 0.003;
const AIMED_PEAK_DB = -6;
const MOST_GAIN_DB = 24;
/** An input this far under the other has nothing plugged in. */
const UNUSED_INPUT_DB = -30;

/** One microphone often arrives as one side of an interface's pair. */
function usedInputs(channels: Float32Array[]): Float32Array[] {
  const peaks = channels.map(peakOf);
  return channels.filter((_, index) => decibels(peaks[index] / Math.max(...peaks)) > UNUSED_INPUT_DB);
}

const withoutCopy = (channels: Float32Array[]): Float32Array[] =>
  channels[1]?.every((value, i) => value === channels[0][i]) ? [channels[0]] : channels;

/** A quiet one gets its gain in the zone. */
function heardSound({ channels, sampleRate }: Audio): Sound | null {
  const trimmed = trimSilence(channels, sampleRate);
  if (!trimmed) return null;
  const peakDb = decibels(Math.max(...trimmed.map(peakOf)));
  const gainDb = clamp(Math.floor(AIMED_PEAK_DB - peakDb), 0, MOST_GAIN_DB);
  return { channels: usedInputs(trimmed), settings: () => ({ gainDb }) };
}

function exactSound({ channels, sampleRate }: Audio): Sound | null {
  const span = soundingSpan(channels);
  if (!span) return null;
  const [from, below] = span;
  const fade = Math.min(Math.round(CUT_FADE_SECONDS * sampleRate), (below - from) >> 1);
  return {
    channels: channels.map((channel) => channel.subarray(from, below)),
    settings: ({ root }) => ({
      // On a whole key, so that one key plays it at its own pitch.
      root: Math.round(root),
      startFade: from === 0 ? fade : 0,
      endFade: below === channels[0].length ? fade : 0,
    }),
  };
}

/** Makes an instrument of one zone. */
export async function run({ audio, name, isExact }: Recording, context: JobContext): Promise<Patch> {
  const sound = isExact ? exactSound(audio) : heardSound(audio);
  const advice = isExact ? 'Play something while it records.' : 'Is the right input chosen, and not muted?';
  if (!sound) throw new FileError(name, `only silence was recorded. ${advice}`);
  const blob = writeWav({ ...audio, channels: withoutCopy(sound.channels) }, { format: 'f32' });
  const opened = await openFiles([{ path: `${name}.wav`, blob }], context);
  if (opened.kind !== 'patch') throw new FileError(name, 'the recording could not be read back');

  const { instrument, files } = opened.patch;
  const zones = instrument.zones.map((zone) => ({ ...zone, ...sound.settings(zone) }));
  return { files, instrument: { ...instrument, zones } };
}
