import type { Loop } from '../../instrument/sample';
import { tagAt, viewOf } from '../bytes';

/** The loop of game audio, in the Vorbis comments LOOPSTART and LOOPLENGTH or LOOPEND. */
export function readLoopComments(bytes: Uint8Array): Loop | null {
  const view = viewOf(bytes);
  const values = new Map<string, number>();
  // The encoder's name and the number of comments come first. Each text follows its length.
  let at = bytes.length >= 4 ? view.getUint32(0, true) + 8 : Infinity;
  for (; at + 4 <= bytes.length; at += 4 + view.getUint32(at, true)) {
    const text = tagAt(bytes, at + 4, Math.min(32, view.getUint32(at, true)));
    const match = /^LOOP_?(START|LENGTH|END)=(\d{1,12})$/.exec(text.toUpperCase());
    if (match) values.set(match[1], Number(match[2]));
  }
  const [start, length] = [values.get('START'), values.get('LENGTH')];
  if (start === undefined) return null;
  return { start, end: length ? start + length : (values.get('END') ?? Infinity), type: 'forward' };
}
