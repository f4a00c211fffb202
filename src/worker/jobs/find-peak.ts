import { peakOf } from '../../dsp/levels';
import type { Patch } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { sampleBlocks } from '../sample-reader';

interface Input {
  sample: Sample;
  files: Patch['files'];
  start: Frames;
  end: Frames;
}

/** The largest magnitude in a stretch of a sample. */
export async function run({ sample, files, start, end }: Input, context: JobContext): Promise<number> {
  const blocks = sampleBlocks(
    context.readerOf(sample, files),
    sample,
    [start, end],
    `Measuring ${sample.name}`,
    context,
  );
  let peak = 0;
  for await (const block of blocks) peak = Math.max(peak, ...block.map(peakOf));
  return peak;
}
