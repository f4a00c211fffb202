import type { Patch } from '../../instrument/instrument';
import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import { clamp } from '../../instrument/units';
import { playedFades, playedRange } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { wavBlob, type ExportedWav, type WavSettings } from '../export/wav-blob';
import type { JobContext } from '../job-context';

interface Input {
  sample: Sample;
  files: Patch['files'];
  zone: Zone;
  settings: Pick<WavSettings, 'format' | 'gainDb'>;
  /** With the zone's trim, fades, level and direction. Otherwise it is the whole sample, as it is. */
  asEdited?: boolean;
}

const BLOCK_FRAMES = 1 << 16;

const halfCosine = (share: number): number => 0.5 - 0.5 * Math.cos(Math.PI * share);

async function* playedBlocks(
  { sample, files, zone }: Input,
  context: JobContext,
): AsyncGenerator<Float32Array[]> {
  const reader = context.readerOf(sample, files);
  const [fadeIn, fadeOut] = playedFades(zone);
  const length = zone.end - zone.start;
  for (let done = 0; done < length; done += BLOCK_FRAMES) {
    await context.step({ label: `Exporting ${sample.name}`, fraction: done / length });
    const frames = Math.min(BLOCK_FRAMES, length - done);
    const block = Array.from({ length: sample.channelCount }, () => new Float32Array(frames));
    await reader.read(zone.reverse ? zone.end - done - frames : zone.start + done, block, 'once');
    for (const channel of block) {
      if (zone.reverse) channel.reverse();
      for (let i = 0; i < Math.min(frames, fadeIn - done); i++) channel[i] *= halfCosine((done + i) / fadeIn);
      for (let i = Math.max(0, length - fadeOut - done); i < frames; i++)
        channel[i] *= halfCosine((length - done - i) / fadeOut);
    }
    yield block;
  }
}

/** A sample as a WAV file that another sampler plays in tune, and loops, as this zone does. */
export async function run(input: Input, context: JobContext): Promise<ExportedWav> {
  const { name, sampleRate, channelCount, frames } = input.sample;
  const plain = { start: 0, end: frames, startFade: 0, endFade: 0, reverse: false, gainDb: 0 };
  const zone = input.asEdited ? input.zone : { ...input.zone, ...plain };
  const [first, last] = playedRange(zone, frames, zone.reverse);
  const [start, end] = playedRange(zone.loop, frames, zone.reverse).map(
    (frame) => clamp(frame, first, last) - first,
  );
  return wavBlob(
    {
      sampleRate,
      channelCount,
      leastFrames: last - first,
      blocks: playedBlocks({ ...input, zone }, context),
    },
    { ...input.settings, gainDb: input.settings.gainDb + zone.gainDb, sampleRate, q30: false },
    {
      name,
      root: zone.root - zone.tuneCents / 100,
      loop: loops(zone) && end > start ? { ...zone.loop, start, end } : null,
    },
  );
}
