import { decodeAudio } from '../../formats/audio/decode';
import type { Audio } from '../../instrument/sample';
import { atRate } from '../../loader/export/converted-stream';
import { withGain, type AudioStream } from '../../loader/export/wav-stream';
import { parseCommand } from '../arguments';
import { Disk } from '../disk';
import { printWarning, readingContext, showProgress } from '../terminal';
import { OUTPUT_OPTIONS, parseOutput, writeOutput } from '../wav-output';

const BLOCK_FRAMES = 1 << 15;

function streamOf({ sampleRate, channels }: Audio, label: string): AudioStream {
  const frames = channels[0].length;
  async function* blocks(): AudioStream['blocks'] {
    for (let from = 0; from < frames; from += BLOCK_FRAMES) {
      showProgress({ label, fraction: from / frames });
      yield channels.map((channel) => channel.subarray(from, from + BLOCK_FRAMES));
    }
  }
  // An AIFF file may state a rate such as 22254.545 Hz.
  return {
    sampleRate: Math.round(sampleRate),
    channelCount: channels.length,
    leastFrames: frames,
    blocks: blocks(),
  };
}

export async function run(args: string[]): Promise<void> {
  const { files, options } = parseCommand(args, ['IN'], OUTPUT_OPTIONS);
  const output = parseOutput(options);
  const disk = new Disk();
  const audio = await decodeAudio((await disk.openFile(files[0])).file, readingContext);
  audio.warnings.forEach(printWarning);

  const source = withGain(streamOf(audio, `Converting ${files[0]}`), output.gainDb);
  await writeOutput(output, atRate(source, output.sampleRate, options.q30 ?? false), disk, {
    root: audio.root,
  });
}
