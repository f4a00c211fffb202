import { describeSample } from '../../formats/sample-audio';
import { newId, type Patch } from '../../instrument/instrument';
import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import { clamp, type Frames } from '../../instrument/units';
import { grantedCrossfade } from '../../instrument/unrolling';
import type { Zone } from '../../instrument/zone';
import { wavBlob } from '../export/wav-blob';
import type { JobContext } from '../job-context';
import { sampleBlocks } from '../sample-reader';

interface Input {
  sample: Sample;
  files: Patch['files'];
  zone: Zone;
}

interface Cropped {
  samples: Record<string, Sample>;
  files: Record<string, Blob>;
  zones: Zone[];
}

/** As long as the engine's own fade at a trimmed end. */
const CUT_FADE: Frames = 256;

/** A loop's crossfade may read from beyond the trim, and that much is kept too. */
function playedStretch(zone: Zone, sample: Sample): [from: Frames, to: Frames] {
  const { start, end, loop } = zone;
  if (!loops(zone)) return [start, end];
  const crossfade = grantedCrossfade(zone, sample);
  const [before, after] = (loop.type === 'backward') === zone.reverse ? [crossfade, 0] : [0, crossfade];
  return [
    Math.max(0, Math.min(start, loop.start - before)),
    Math.min(sample.frames, Math.max(end, loop.end + after)),
  ];
}

/** Copies what a zone plays into a file of floats, bit for bit, and moves the zone onto that. */
export async function run({ sample, files, zone }: Input, context: JobContext): Promise<Cropped> {
  const { name, sampleRate, channelCount } = sample;
  const [from, to] = playedStretch(zone, sample);
  const frames = to - from;
  const moved = (frame: Frames): Frames => clamp(frame - from, 0, frames);
  const loop = { ...zone.loop, start: moved(zone.loop.start), end: moved(zone.loop.end) };
  const blocks = sampleBlocks(
    context.readerOf(sample, files),
    sample,
    [from, to],
    `Cropping ${name}`,
    context,
  );
  const { blob } = await wavBlob(
    { sampleRate, channelCount, leastFrames: frames, blocks },
    { sampleRate, format: 'f32', gainDb: 0, q30: false },
    { name, root: zone.root - zone.tuneCents / 100, loop: loops(zone) ? loop : null },
  );
  const [sampleId, fileId] = [newId(), newId()];
  // The engine fades a trimmed end by itself, but takes the end of a file for a true one.
  const isCut = zone.reverse ? from > 0 : to < sample.frames;
  const fadeOut = zone.reverse ? 'startFade' : 'endFade';
  const fade = isCut && zone[fadeOut] === 0 ? { [fadeOut]: Math.min(CUT_FADE, frames >> 1) } : {};
  return {
    samples: { [sampleId]: describeSample(name, fileId, { sampleRate, channelCount, frames }) },
    files: { [fileId]: blob },
    zones: [{ ...zone, ...fade, sampleId, start: moved(zone.start), end: moved(zone.end), loop }],
  };
}
