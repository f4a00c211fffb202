// How much of a library on a server is waited for before it plays.
import { remoteOf, type FileData } from '../../instrument/file-data';
import { bytesOf } from '../../instrument/patch-files';
import type { Sample } from '../../instrument/sample';
import type { ChosenPage } from './choice';
import type { Loaded } from './patch-loader';
import { sourcesOf } from './plan';

/** Of the library's bytes, and in all: a slow line should not keep the first note waiting. */
const [FIRST_SHARE, MOST_FIRST_BYTES] = [0.03, 1.5e6];
/** A head, and what is read beyond it. */
const HEAD_FRAMES = 1 << 15;
/** A lossy file is read well past what is decoded. */
const LEAST_HEAD_BYTES = 24e3;

function headBytesOf({ bankIndices, channelCount, frames }: Sample, file: FileData | undefined): number {
  const remote = file && remoteOf(file);
  if (!remote) return 0;
  if (!remote.hasRanges) return remote.size;
  const frameBytes = bankIndices ? 2 * channelCount : file.size / frames;
  return Math.max(LEAST_HEAD_BYTES, frameBytes * Math.min(frames, HEAD_FRAMES));
}

/** `pages` are the likeliest first. Those of the first sample are always counted. */
export function countFirstPages(pages: ChosenPage[], { patch: { files }, plans }: Loaded): number {
  const samples = new Map([...sourcesOf(plans)].map(({ id, sample }) => [id, sample]));
  let bytesLeft = Math.min(MOST_FIRST_BYTES, FIRST_SHARE * bytesOf(Object.values(files)));
  const end = pages.findIndex(({ sourceId }) => {
    const sample = samples.get(sourceId);
    if (!sample || !samples.delete(sourceId)) return false;
    bytesLeft -= headBytesOf(sample, files[sample.fileId]);
    return bytesLeft < 0 && sourceId !== pages[0].sourceId;
  });
  return end < 0 ? pages.length : end;
}
