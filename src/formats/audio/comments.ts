import type { Loop } from '../../instrument/sample';
import { tagAt, viewOf } from '../bytes';

const LONGEST_COMMENT_BYTES = 64;

/** The start of each Vorbis comment, in capitals. */
function* commentsIn(bytes: Uint8Array): Generator<string> {
  const view = viewOf(bytes);
  // The encoder's name and the number of comments come first. Each text follows its length.
  let at = bytes.length >= 4 ? view.getUint32(0, true) + 8 : Infinity;
  for (; at + 4 <= bytes.length; at += 4 + view.getUint32(at, true))
    yield tagAt(bytes, at + 4, Math.min(LONGEST_COMMENT_BYTES, view.getUint32(at, true))).toUpperCase();
}

/** The loop of game audio, in the comments LOOPSTART and LOOPLENGTH or LOOPEND. */
export function readLoopComments(bytes: Uint8Array): Loop | null {
  const values = new Map<string, number>();
  for (const comment of commentsIn(bytes)) {
    const match = /^LOOP_?(START|LENGTH|END)=(\d{1,12})$/.exec(comment);
    if (match) values.set(match[1], Number(match[2]));
  }
  const [start, length] = [values.get('START'), values.get('LENGTH')];
  if (start === undefined) return null;
  return { start, end: length ? start + length : (values.get('END') ?? Infinity), type: 'forward' };
}

/** FLAC states any layout but its usual ones in a comment. */
export function readMaskComment(bytes: Uint8Array): number | undefined {
  for (const comment of commentsIn(bytes)) {
    const match = /^WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0X0*([\dA-F]{1,8})$/.exec(comment);
    if (match) return parseInt(match[1], 16);
  }
  return undefined;
}
