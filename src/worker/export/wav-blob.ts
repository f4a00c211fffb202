import type { WavFormat, WavOptions } from '../../formats/audio/wav-writer';
import { converted, type Conversion } from './converted-stream';
import { writeWavStream, type AudioStream } from './wav-stream';

export interface WavSettings extends Conversion {
  format: WavFormat;
}

export interface ExportedWav {
  blob: Blob;
  peak: number;
  overs: number;
}

/** Each piece becomes a Blob at once, which the browser may move out of memory. */
export async function wavBlob(
  source: AudioStream,
  settings: WavSettings,
  details: Omit<WavOptions, 'format'>,
): Promise<ExportedWav> {
  const stream = converted(source, settings);
  const options = { ...details, format: settings.format };
  const pieces: Blob[] = [];
  const { header, peak, overs } = await writeWavStream(stream, options, (bytes) =>
    pieces.push(new Blob([bytes])),
  );
  return { blob: new Blob([header, ...pieces], { type: 'audio/wav' }), peak, overs };
}
