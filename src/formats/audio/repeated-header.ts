import { tagAt, type ByteReader } from '../bytes';

const MARK_BYTES = 8;

/**
 * libsndfile, and so sox, cannot go back in a pipe, and writes its header again before and after the audio.
 * Gives the audio between, if the header that ends at `headerBytes` is repeated so.
 */
export async function betweenRepeatedHeaders(
  file: ByteReader,
  headerBytes: number,
): Promise<{ start: number; size: number } | undefined> {
  const markAt = async (offset: number): Promise<string> =>
    tagAt(await file.read(offset, MARK_BYTES), 0, MARK_BYTES);
  const mark = await markAt(0);
  if ((await markAt(headerBytes)) !== mark) return undefined;
  const end = (await markAt(file.size - headerBytes)) === mark ? file.size - headerBytes : file.size;
  return { start: 2 * headerBytes, size: Math.max(0, end - 2 * headerBytes) };
}
