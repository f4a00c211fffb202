import { convertInSteps, reachOf, type Conversion } from '../../../dsp/converter';
import type { Loop } from '../../../instrument/sample';
import type { Frames } from '../../../instrument/units';
import { passFrames, stretchLoop, type Stretch } from './stretch';

type Report = (fraction: number) => Promise<void>;

async function convert(
  channels: Float32Array[],
  conversion: Conversion,
  report: Report,
): Promise<Float32Array[]> {
  const steps = convertInSteps(channels, conversion);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value.channels;
    await report(step.value);
  }
}

/** `frames` of what the loop plays when it has always run, from the file's frame `first` on. */
function endless(channel: Float32Array, loop: Loop, first: Frames, frames: Frames): Float32Array {
  const pass = passFrames(loop);
  const period = loop.type === 'pingpong' ? 2 * pass : pass;
  return new Float32Array(frames).map((_, i) => {
    const place = (((first + i - loop.start) % period) + period) % period;
    return channel[loop.start + Math.min(place, 2 * pass - place)];
  });
}

function withFrames(channel: Float32Array, frames: Frames): Float32Array {
  if (channel.length >= frames) return channel;
  const longer = new Float32Array(frames);
  longer.set(channel);
  return longer;
}

/**
 * Converts channels, to at least `leastFrames`. Inside a loop the filters see the loop go on, and not
 * what lies beside it in the file, or their ringing would sound on every pass.
 */
export async function stretchAudio(
  input: Float32Array[],
  stretch: Stretch,
  { leastFrames, ...options }: Pick<Conversion, 'q30' | 'gain'> & { leastFrames: Frames },
  report: Report,
): Promise<Float32Array[]> {
  const { from, to, seam } = stretch;
  const conversion = { ...options, fromRate: from, toRate: to };
  const share = seam ? 0.5 : 1;
  const converted = await convert(input, conversion, (fraction) => report(share * fraction));
  const output = converted.map((channel) => withFrames(channel, leastFrames));
  if (!seam) return output;

  // Frames of the two rates coincide once a pass, so that is where this second conversion can start.
  const reach = reachOf(from, to);
  const firstPass = Math.floor((seam.start - 2 * reach) / from);
  const frames = seam.end + 2 * reach - firstPass * from;
  const looping = input.map((channel) => endless(channel, seam, firstPass * from, frames));
  const seamless = await convert(looping, conversion, (fraction) => report(share * (1 + fraction)));
  const { start, end } = stretchLoop(seam, stretch);
  output.forEach((channel, i) =>
    channel.set(seamless[i].subarray(start - firstPass * to, end - firstPass * to), start),
  );
  return output;
}
