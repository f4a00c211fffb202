import { convertedLength } from '../../dsp/converter';
import { blocksOf, openAudio } from '../../formats/audio/decode';
import type { Loop } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { AudioStream } from '../../worker/export/wav-stream';
import { parseCommand } from '../arguments';
import { Disk } from '../disk';
import { printWarning, readingContext, showProgress } from '../terminal';
import { OUTPUT_OPTIONS, parseOutput, writeOutput } from '../wav-output';

/** The length is rounded by itself, since that is what sets a loop's pitch. */
function scaleLoop(loop: Loop, frames: Frames, scale: (frames: Frames) => Frames): Loop {
  const length = Math.max(1, scale(loop.end - loop.start));
  const start = Math.max(0, Math.min(scale(loop.start), scale(frames) - length));
  return { ...loop, start, end: start + length };
}

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['IN'], OUTPUT_OPTIONS);
  const output = parseOutput(options);
  const disk = new Disk();
  const audio = await openAudio(await disk.openFile(files[0]), readingContext);
  const { sampleRate, channelCount, frames, root } = audio;
  async function* blocks(): AudioStream['blocks'] {
    let done = 0;
    for await (const block of blocksOf(audio, 0, frames)) {
      showProgress({ label: `Converting ${files[0]}`, fraction: (done += block[0].length) / frames });
      yield block;
    }
    audio.warnings.forEach(printWarning);
  }

  const scale = (count: Frames): Frames => convertedLength(count, sampleRate, output.sampleRate);
  const loop = audio.loop && scaleLoop(audio.loop, frames, scale);
  await writeOutput(output, { sampleRate, channelCount, leastFrames: frames, blocks: blocks() }, disk, {
    root,
    loop,
    channelMask: audio.channelMask,
  });
}
