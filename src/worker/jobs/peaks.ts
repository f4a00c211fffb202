import { coarserPeaks, measurePeaks, type Peaks } from '../../dsp/peaks';
import { BoundedCache } from '../../formats/bounded-cache';
import type { Patch } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import { clamp, type Frames } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { sampleBlocks, sampleKey } from '../sample-reader';

interface Input {
  sample: Sample;
  files: Patch['files'];
  from: Frames;
  to: Frames;
  /** A power of two, of which `from` is a multiple. */
  bucketFrames: Frames;
}

/** Any coarser outline is made from one of this bucket, so that zooming a long recording decodes it only once. */
const SUMMARY_BUCKET_FRAMES = 1024;
const summaries = new BoundedCache<string, Promise<Peaks>>(20e6);

async function decodePeaks(
  { sample, files, from, to, bucketFrames }: Input,
  context: JobContext,
): Promise<Peaks> {
  const row = (): Float32Array => new Float32Array(Math.ceil((to - from) / bucketFrames));
  const channels = Array.from({ length: sample.channelCount }, () => ({ lows: row(), highs: row() }));
  let bucket = 0;
  const label = `Drawing ${sample.name}`;
  for await (const block of sampleBlocks(
    context.readerOf(sample, files),
    sample,
    [from, to],
    label,
    context,
  )) {
    const measured = measurePeaks(block, 0, block[0].length, bucketFrames).channels;
    measured.forEach(({ lows, highs }, index) => {
      channels[index].lows.set(lows, bucket);
      channels[index].highs.set(highs, bucket);
    });
    bucket += measured[0].lows.length;
  }
  return { from, to, bucketFrames, channels };
}

/** The outline of a stretch of a sample, so that the page can draw it without a copy of its audio. */
export async function run(input: Input, context: JobContext): Promise<Peaks> {
  const { sample, bucketFrames } = input;
  const [from, to] = [input.from, Math.max(input.from, input.to)].map((frame) =>
    clamp(frame, 0, sample.frames),
  );
  if (bucketFrames < SUMMARY_BUCKET_FRAMES) return decodePeaks({ ...input, from, to }, context);
  const whole = { ...input, from: 0, to: sample.frames, bucketFrames: SUMMARY_BUCKET_FRAMES };
  const bytes = (8 * sample.channelCount * sample.frames) / SUMMARY_BUCKET_FRAMES;
  return coarserPeaks(
    await summaries.share(sampleKey(sample), () => decodePeaks(whole, context), bytes),
    from,
    to,
    bucketFrames,
  );
}
