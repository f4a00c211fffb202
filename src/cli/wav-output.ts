// What `render` and `convert` share: the options of the output, and writing it.
import { gainToFitDb, HIGHEST_RATE, LOWEST_RATE } from '../dsp/converter';
import { decibels } from '../dsp/decibels';
import { WAV_FORMATS, type WavOptions } from '../formats/audio/wav-writer';
import { converted } from '../worker/export/converted-stream';
import type { WavSettings } from '../worker/export/wav-blob';
import { writeWavStream, type AudioStream, type WrittenWav } from '../worker/export/wav-stream';
import { choiceOption, numberOption, UsageError, type OptionValues } from './arguments';
import type { Disk } from './disk';
import { replaceFile, writeAll } from './replace-file';
import { printWarning } from './terminal';

export const OUTPUT_OPTIONS = {
  output: { type: 'string', short: 'o' },
  rate: { type: 'string' },
  format: { type: 'string' },
  gain: { type: 'string' },
  q30: { type: 'boolean' },
} as const;

export interface Output extends WavSettings {
  path: string;
}

export function parseOutput(options: OptionValues<typeof OUTPUT_OPTIONS>): Output {
  const { output, rate, format = 's24', gain = '0', q30 = false } = options;
  if (!output) throw new UsageError('-o OUT.wav is missing');
  if (!rate) throw new UsageError('--rate HZ is missing');
  return {
    path: output,
    sampleRate: numberOption('--rate', rate, {
      unit: 'Hz',
      min: LOWEST_RATE,
      max: HIGHEST_RATE,
      isWhole: true,
    }),
    format: choiceOption('--format', format, WAV_FORMATS),
    gainDb: numberOption('--gain', gain, { unit: 'dB', min: -120, max: 60 }),
    q30,
  };
}

export async function writeOutput(
  output: Output,
  source: AudioStream,
  disk: Disk,
  samplerData: Pick<WavOptions, 'root' | 'loop' | 'channelMask'> = {},
): Promise<void> {
  const { path, format, gainDb } = output;
  const stream = converted(source, output);
  disk.refuseToOverwrite(path);
  const { peak, overs } = await replaceFile(path, async (file): Promise<WrittenWav> => {
    const options = { ...samplerData, format, name: path };
    const written = await writeWavStream(stream, options, (bytes, at) => writeAll(file, bytes, at));
    await writeAll(file, written.header, 0);
    return written;
  });
  if (overs === 0) return;
  const fate = format === 'f32' ? 'lie past full scale' : 'were clipped';
  const advice = `--gain ${(gainDb + gainToFitDb(peak)).toFixed(1)} avoids that`;
  printWarning(`${path}: ${overs} samples ${fate}, by up to ${decibels(peak).toFixed(2)} dB; ${advice}`);
}
