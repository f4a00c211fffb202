import { CONTEXT_SECONDS, findOnsets, hitsAmong, type Onset } from '../../dsp/hits';
import type { Patch } from '../../instrument/instrument';
import type { Sample } from '../../instrument/sample';
import type { Hit } from '../../instrument/slices/cuts';
import type { Frames, Seconds } from '../../instrument/units';
import type { JobContext } from '../job-context';

interface Input {
  sample: Sample;
  files: Patch['files'];
  start: Frames;
  end: Frames;
}

const PIECE: Seconds = 4;
/** An onset at the border of two pieces may be placed on either side of it by each. Found twice, it is one hit. */
const OVERLAP: Seconds = 0.01;

/** The hits of a stretch of a sample, at every sensitivity. A silent one has none. */
export async function run({ sample, files, start, end }: Input, context: JobContext): Promise<Hit[]> {
  const { sampleRate, channelCount, name } = sample;
  const reader = context.readerOf(sample, files);
  const [piece, margin] = [PIECE, CONTEXT_SECONDS].map((seconds) => Math.ceil(seconds * sampleRate));
  const onsets: Onset[] = [];
  for (let at = start; at < end; at += piece) {
    await context.step({ label: `Finding the hits of ${name}`, fraction: (at - start) / (end - start) });
    const [from, to] = [Math.max(start, at - margin), Math.min(end, at + piece + margin)];
    const channels = Array.from({ length: channelCount }, () => new Float32Array(to - from));
    await reader.read(from, channels);
    for (const onset of findOnsets(channels, sampleRate)) {
      const seconds = from / sampleRate + onset.seconds;
      if (seconds >= at / sampleRate - OVERLAP && seconds < (at + piece) / sampleRate)
        onsets.push({ ...onset, seconds });
    }
  }
  return hitsAmong(onsets.sort((a, b) => a.seconds - b.seconds)).map(({ seconds, faintness }) => ({
    frame: Math.round(seconds * sampleRate),
    faintness,
  }));
}
