import { songStream, type Rendition } from '../export/song-stream';
import { wavBlob, type ExportedWav, type WavSettings } from '../export/wav-blob';
import type { JobContext } from '../job-context';

/** Renders at the rate at which the song was heard, so that it aliases alike, and converts that. */
export function run(
  { rendition, settings }: { rendition: Rendition; settings: WavSettings },
  context: JobContext,
): Promise<ExportedWav> {
  return wavBlob(songStream(rendition, context), settings, { name: rendition.song.name });
}
