import { HIGHEST_RATE, LOWEST_RATE, convertedLength, gainToFitDb } from '../../dsp/converter';
import { fromDecibels } from '../../dsp/decibels';
import { peakOf } from '../../dsp/levels';
import { writeWav } from '../../formats/audio/wav-writer';
import { checkDecodedSize, formatCount, LIMITS } from '../../formats/limits';
import { partOf } from '../../formats/progress';
import { describeSample, shapeOf } from '../../formats/sample-audio';
import { FileError } from '../../instrument/file-error';
import { newId, type Patch } from '../../instrument/instrument';
import { loops } from '../../instrument/markers';
import type { Sample } from '../../instrument/sample';
import type { Decibels, Frames, Hertz } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { JobContext } from '../job-context';
import { sampleFrames } from '../sample-reader';
import { stretchFor, stretchZone, withPlayedLoop, type Stretch } from './resample/stretch';
import { stretchAudio } from './resample/stretch-audio';

interface Input {
  sample: Sample;
  files: Patch['files'];
  /** Every zone that plays the sample. */
  zones: Zone[];
  sampleRate: Hertz;
  q30?: boolean;
  gainDb?: Decibels;
}

interface Resampled {
  /** One, unless the zones loop in different ways: each loop needs a ratio of its own. */
  samples: Record<string, Sample>;
  files: Record<string, Blob>;
  zones: Zone[];
  /** The files hold floats, so a peak over 1 is not clipped. */
  peak: number;
  /** The `gainDb` that brings such a peak under full scale, or 0 if there is none. */
  gainToFitDb: Decibels;
}

interface Copy {
  id: string;
  stretch: Stretch;
  frames: Frames;
  firstZone: Zone;
}

function planCopies({ sample, zones, sampleRate }: Input): { copies: Copy[]; zones: Zone[] } {
  const copies = new Map<string, Copy>();
  const moved = zones.map((given) => {
    const old = withPlayedLoop(given, sample);
    const stretch = stretchFor(old, sample, sampleRate);
    const zone = stretchZone(old, stretch, sampleRate / sample.sampleRate);
    const key = JSON.stringify(stretch, ['from', 'to', 'seam', 'start', 'end', 'type']);
    const frames = convertedLength(sample.frames, stretch.from, stretch.to);
    const copy = copies.get(key) ?? { id: newId(), stretch, frames, firstZone: zone };
    copy.frames = Math.max(copy.frames, zone.end, zone.loop.end);
    copies.set(key, copy);
    return { ...zone, sampleId: copy.id };
  });
  return { copies: [...copies.values()], zones: moved };
}

/** Gives a sample another rate, and changes its zones so that they sound as they did. */
export async function run(input: Input, context: JobContext): Promise<Resampled> {
  const { sample, sampleRate, q30, gainDb = 0 } = input;
  if (!Number.isInteger(sampleRate) || sampleRate < LOWEST_RATE || sampleRate > HIGHEST_RATE) {
    const range = `${formatCount(LOWEST_RATE)} to ${formatCount(HIGHEST_RATE)} Hz`;
    throw new FileError(sample.name, `the new rate must be a whole number from ${range}`);
  }
  const { copies, zones } = planCopies(input);
  const mostFrames = Math.max(
    sample.frames,
    copies.reduce((sum, { frames }) => sum + frames, 0),
  );
  checkDecodedSize(sample.name, sample.channelCount * mostFrames, LIMITS.inMemoryBytes);

  const [reader, label] = [context.readerOf(sample, input.files), `Converting ${sample.name}`];
  const source = await sampleFrames(reader, sample, [0, sample.frames], label, partOf(context, 0, 0));
  const result: Resampled = { samples: {}, files: {}, zones, peak: 0, gainToFitDb: 0 };
  for (const [index, { id, stretch, frames, firstZone }] of copies.entries()) {
    const options = { q30, gain: fromDecibels(gainDb), leastFrames: frames };
    const channels = await stretchAudio(source, stretch, options, (fraction) =>
      context.step({ label, fraction: (index + fraction) / copies.length }),
    );
    const audio = { sampleRate, channels };
    const fileId = newId();
    result.files[fileId] = writeWav(audio, {
      format: 'f32',
      name: sample.name,
      root: firstZone.root - firstZone.tuneCents / 100,
      loop: loops(firstZone) ? firstZone.loop : null,
    });
    result.samples[id] = describeSample(sample.name, fileId, shapeOf(audio));
    result.peak = Math.max(result.peak, ...channels.map(peakOf));
  }
  if (result.peak > 1) result.gainToFitDb = gainDb + gainToFitDb(result.peak);
  return result;
}
