import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { audioStream } from '../export/sample-stream';
import { wavBlob, type ExportedWav, type WavSettings } from '../export/wav-blob';
import type { JobContext } from '../job-context';

interface Input {
  sample: Sample;
  files: Record<string, Blob>;
  zone: Zone;
  settings: Pick<WavSettings, 'format' | 'gainDb'>;
}

/** A sample as a WAV file that another sampler plays in tune, and loops, as this zone does. */
export async function run(
  { sample, files, zone, settings }: Input,
  context: JobContext,
): Promise<ExportedWav> {
  const audio = await context.audioOf(sample, files);
  const stream = audioStream(audio, `Exporting ${sample.name}`, context);
  return wavBlob(
    stream,
    { ...settings, sampleRate: audio.sampleRate, q30: false },
    {
      name: sample.name,
      root: zone.root - zone.tuneCents / 100,
      loop: loops(zone) ? zone.loop : null,
    },
  );
}
