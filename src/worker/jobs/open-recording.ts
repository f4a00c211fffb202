import { decibels } from '../../dsp/decibels';
import { trimSilence } from '../../dsp/trim-silence';
import { peakOf } from '../../dsp/levels';
import { writeWav } from '../../formats/audio/wav-writer';
import { openFiles } from '../../formats/open';
import { FileError } from '../../instrument/file-error';
import type { Patch } from '../../instrument/instrument';
import type { Audio } from '../../instrument/sample';
import { clamp } from '../../instrument/units';
import type { JobContext } from '../job-context';

/** It holds no note or number, so the root is found by listening. */
const NAME = 'Microphone';
const AIMED_PEAK_DB = -6;
const MOST_GAIN_DB = 24;
/** An input this far under the other has nothing plugged in. */
const UNUSED_INPUT_DB = -30;

/** One microphone often arrives as two equal channels, or as one side of an interface's pair. */
function usedChannels(channels: Float32Array[]): Float32Array[] {
  const peaks = channels.map(peakOf);
  const used = channels.filter((_, index) => decibels(peaks[index] / Math.max(...peaks)) > UNUSED_INPUT_DB);
  return used[1]?.every((value, i) => value === used[0][i]) ? [used[0]] : used;
}

/** Makes an instrument of what a microphone heard. A quiet recording gets its gain in the zone. */
export async function run({ sampleRate, channels }: Audio, context: JobContext): Promise<Patch> {
  const trimmed = trimSilence(channels, sampleRate);
  if (!trimmed)
    throw new FileError(NAME, 'only silence was recorded. Is the right input chosen, and not muted?');
  const sound = usedChannels(trimmed);
  const blob = writeWav({ sampleRate, channels: sound }, { format: 'f32' });
  const opened = await openFiles([{ path: `${NAME}.wav`, blob }], context);
  if (opened.kind !== 'patch') throw new FileError(NAME, 'the recording could not be read back');

  const { instrument, files } = opened.patch;
  const gainDb = clamp(Math.floor(AIMED_PEAK_DB - decibels(Math.max(...sound.map(peakOf)))), 0, MOST_GAIN_DB);
  return {
    files,
    instrument: { ...instrument, zones: instrument.zones.map((zone) => ({ ...zone, gainDb })) },
  };
}
