import type { Patch } from '../../instrument/instrument';
import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { wavBlob, type ExportedWav, type WavSettings } from '../export/wav-blob';
import type { JobContext } from '../job-context';
import { sampleBlocks } from '../sample-reader';

interface Input {
  sample: Sample;
  files: Patch['files'];
  zone: Zone;
  settings: Pick<WavSettings, 'format' | 'gainDb'>;
}

/** A sample as a WAV file that another sampler plays in tune, and loops, as this zone does. */
export async function run(
  { sample, files, zone, settings }: Input,
  context: JobContext,
): Promise<ExportedWav> {
  const { sampleRate, channelCount, frames } = sample;
  const label = `Exporting ${sample.name}`;
  const blocks = sampleBlocks(context.readerOf(sample, files), sample, [0, frames], label, context);
  return wavBlob(
    { sampleRate, channelCount, leastFrames: frames, blocks },
    { ...settings, sampleRate, q30: false },
    {
      name: sample.name,
      root: zone.root - zone.tuneCents / 100,
      loop: loops(zone) ? zone.loop : null,
    },
  );
}
