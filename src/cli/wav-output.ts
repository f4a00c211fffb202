// What `render` and `convert` share: the options of the output, and writing it.
import type { FileHandle } from 'node:fs/promises';
import { WAV_FORMATS, type WavFormat, type WavOptions } from '../formats/audio/wav-writer';
import { FileError } from '../instrument/file-error';
import { gainToFit, toDecibels } from '../instrument/levels';
import type { Decibels, Hertz } from '../instrument/units';
import { writeWavStream, type AudioStream, type WrittenWav } from '../loader/export/wav-stream';
import { choiceOption, integerOption, numberOption, UsageError, type OptionValues } from './arguments';
import type { Disk } from './disk';
import { replaceFile } from './replace-file';
import { printWarning } from './terminal';

export const OUTPUT_OPTIONS = {
  output: { type: 'string', short: 'o' },
  rate: { type: 'string' },
  format: { type: 'string' },
  gain: { type: 'string' },
  q30: { type: 'boolean' },
} as const;

export interface Output {
  path: string;
  sampleRate: Hertz;
  format: WavFormat;
  gainDb: Decibels;
}

export function parseOutput(options: OptionValues<typeof OUTPUT_OPTIONS>): Output {
  const { output, rate, format = 's24', gain = '0' } = options;
  if (!output) throw new UsageError('-o OUT.wav is missing');
  if (!rate) throw new UsageError('--rate HZ is missing');
  return {
    path: output,
    sampleRate: integerOption('--rate', rate, 8000, 768_000),
    format: choiceOption('--format', format, WAV_FORMATS),
    gainDb: numberOption('--gain', gain, -120, 60),
  };
}

/** A write may stop short, as on a disk that is nearly full; the next one then says why. */
async function writeAll(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}

export async function writeOutput(
  { path, format, gainDb }: Output,
  stream: AudioStream,
  disk: Disk,
  samplerData: Pick<WavOptions, 'root' | 'loop'> = {},
): Promise<void> {
  if (await disk.hasOpened(path)) throw new FileError(path, 'is an input, and will not be overwritten');
  const { peak, overs } = await replaceFile(path, async (file): Promise<WrittenWav> => {
    const options = { ...samplerData, format, name: path };
    const written = await writeWavStream(stream, options, (bytes, at) => writeAll(file, bytes, at));
    await writeAll(file, written.header, 0);
    return written;
  });
  if (overs === 0) return;
  const fate = format === 'f32' ? 'lie past full scale' : 'were clipped';
  const advice = `--gain ${(gainDb + gainToFit(peak)).toFixed(1)} avoids that`;
  printWarning(`${path}: ${overs} samples ${fate}, by up to ${toDecibels(peak).toFixed(2)} dB; ${advice}`);
}
