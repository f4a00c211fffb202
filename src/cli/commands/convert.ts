import { convertedLength } from '../../dsp/converter';
import { decodeAudio } from '../../formats/audio/decode';
import type { Loop } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { audioStream } from '../../worker/export/sample-stream';
import { parseCommand } from '../arguments';
import { Disk } from '../disk';
import { printWarning, readingContext } from '../terminal';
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
  const audio = await decodeAudio((await disk.openFile(files[0])).file, readingContext);
  audio.warnings.forEach(printWarning);

  const scale = (frames: Frames): Frames => convertedLength(frames, audio.sampleRate, output.sampleRate);
  const loop = audio.loop && scaleLoop(audio.loop, audio.channels[0].length, scale);
  const stream = audioStream(audio, `Converting ${files[0]}`, readingContext);
  await writeOutput(output, stream, disk, { root: audio.root, loop });
}
