import { tagAt, viewOf } from '../bytes';
import { readTrack, type TrackEvent } from './track';

export const HEADER_BYTES = 14;
const TRACK_TAG = 'MTrk';

export interface Track {
  events: TrackEvent[];
  isWhole: boolean;
}

function nextTrackAt(bytes: Uint8Array, from: number): number {
  let at = bytes.indexOf(TRACK_TAG.charCodeAt(0), from);
  while (at >= 0 && tagAt(bytes, at) !== TRACK_TAG) at = bytes.indexOf(TRACK_TAG.charCodeAt(0), at + 1);
  return at < 0 ? bytes.length : at;
}

/** Where the chunk at a place ends by its own word, or `null` if no chunk that fits the file begins there. */
function endOfChunk(bytes: Uint8Array, at: number): number | null {
  if (at + 8 > bytes.length || bytes[at] <= 32 || !/^[ -~]{4}$/.test(tagAt(bytes, at))) return null;
  const end = at + 8 + viewOf(bytes).getUint32(at + 4);
  return end <= bytes.length ? end : null;
}

/**
 * `count` sees each event as it is read. Unknown chunks are skipped. A stated length counts only if it leads to
 * another chunk or to the file's end; otherwise the events run to their end-of-track event, or to the next track.
 */
export function readTracks(bytes: Uint8Array, count: (event: TrackEvent) => void): Track[] {
  const tracks: Track[] = [];
  for (let at = HEADER_BYTES; at + 8 <= bytes.length && tracks.length < 0xffff;) {
    const stated = endOfChunk(bytes, at);
    if (tagAt(bytes, at) !== TRACK_TAG) {
      at = stated ?? nextTrackAt(bytes, at + 1);
      continue;
    }
    const start = at + 8;
    const leadsOn =
      stated !== null &&
      (stated === bytes.length || tagAt(bytes, stated) === TRACK_TAG || endOfChunk(bytes, stated) !== null);
    const limit = leadsOn ? stated : nextTrackAt(bytes, start);
    const events: TrackEvent[] = [];
    const length = readTrack(bytes.subarray(start, limit), (event) => {
      count(event);
      events.push(event);
    });
    tracks.push({ events, isWhole: length !== null });
    at = length !== null && tagAt(bytes, start + length) === TRACK_TAG ? start + length : limit;
  }
  return tracks;
}
