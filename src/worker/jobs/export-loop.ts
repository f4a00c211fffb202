import { seamlessLoop } from '../export/seamless-loop';
import type { Rendition } from '../export/song-stream';
import { wavBlob, type ExportedWav, type WavSettings } from '../export/wav-blob';
import type { JobContext } from '../job-context';

/** The song is one time round of a loop. */
export async function run(
  { rendition, settings }: { rendition: Rendition; settings: WavSettings },
  context: JobContext,
): Promise<ExportedWav> {
  const stream = await seamlessLoop(rendition, settings, context);
  const loop = { start: 0, end: stream.leastFrames, type: 'forward' } as const;
  return wavBlob(stream, { ...settings, gainDb: 0 }, { name: rendition.song.name, loop });
}
