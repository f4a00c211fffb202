// Finds any frame of a FLAC stream by the numbers in the frames' own headers.
// The stream ends where its format changes or its numbers start again, as they do in two files that were joined.
import type { Frames } from '../../../instrument/units';
import type { Decoding, Stretch } from '../decoding';
import {
  describeDifference,
  frameHeaderAt,
  isSameFormat,
  lastHeaderIn,
  MAX_HEADER_BYTES,
  type FlacFormat,
  type FrameHeader,
} from './frame';
import type { StreamInfo } from './metadata';
import { mostFrameBytes, scanFrames, SEARCH_BYTES, type Scanned } from './scanner';

/** Tags with pictures, between two streams or after the last, are shorter than this. */
const MOST_GAP_BYTES = 1 << 25;
const LEAST_LEAP_BYTES = 1 << 15;

interface PlacedInfo extends StreamInfo {
  /** Where the first frame is. */
  start: number;
}

/** Decoding from this byte on gives no audio from before this frame. */
interface Point {
  frame: Frames;
  offset: number;
}

export class FlacStream {
  frames: Frames;
  /** In order. Wherever decoding stopped, it can go on without a search. */
  private readonly points: Point[];
  /** A header's number counts in units of so many frames, and a stream that was cut from another does not start at 0. */
  private numbering = { unit: 0, first: 0 };

  constructor(
    private readonly file: Decoding,
    private readonly info: PlacedInfo,
  ) {
    this.frames = file.settings.knownFrames ?? info.frames;
    this.points = [{ frame: 0, offset: info.start }];
  }

  /** Checks the stated length against the last frame, where that is at hand, or else finds the true one. */
  async measure(): Promise<void> {
    const { file, info } = this;
    if (this.frames > 0 && (file.settings.isHasty || !file.isSeekable)) return;
    await this.learnNumbering();
    if (await this.endsAsStated()) return;
    const start = await this.seek(Infinity);
    this.frames = start.frame;
    const isBroken = await this.walk(start, SEARCH_BYTES, (frame, { header }) => {
      this.frames = frame + header.frames;
      return true;
    });
    if (this.frames < info.frames && !isBroken) file.warnCutOff();
    if (this.frames > info.frames && info.frames > 0)
      file.warn('its header understates its length; the audio past that length was read too');
  }

  /** A lost frame leaves silence, so that what follows, and the loop, stay in place. */
  async decode(from: Frames, to: Frames): Promise<Stretch> {
    const { file, info } = this;
    await this.learnNumbering();
    const start = await this.seek(from);
    const most = Math.min(this.frames, to + info.blockFrames);
    const channels = file.silence(info.channelCount, most - from);
    let reached = from;
    const likelyBytes = (1.1 * (most - start.frame) * file.size) / this.frames;
    const isBroken = await this.walk(start, likelyBytes, (frame, { header, offset, bytes, decoder }) => {
      const end = frame + header.frames;
      if (frame > reached) file.warnDamaged();
      if (end > this.frames)
        file.warn('its header understates its length; the audio past that length was left out');
      for (let index = 0; frame < most && index < channels.length; index++) {
        const kept = decoder.channel(index, header.frames).subarray(Math.max(0, from - frame), most - frame);
        channels[index].set(kept, Math.max(0, frame - from));
      }
      reached = Math.max(reached, end);
      if (reached >= to) this.remember({ frame: end, offset: offset + bytes });
      // At the end, it goes on to see whether more follows.
      return reached < to || reached === this.frames;
    });
    if (reached < to && !isBroken) file.warnCutOff();
    return {
      first: from,
      channels: channels.map((channel) => channel.subarray(0, Math.max(to, reached) - from)),
    };
  }

  private async endsAsStated(): Promise<boolean> {
    const { file, info } = this;
    for (const tailBytes of [SEARCH_BYTES, mostFrameBytes(info, info.blockFrames)]) {
      const from = Math.max(info.start, file.size - tailBytes);
      const last = lastHeaderIn(await file.read(from, tailBytes), info);
      if (!last) continue;
      const [header, at] = last;
      const point = { frame: this.frameOf(header), offset: from + at };
      return point.frame + header.frames === info.frames && this.mayFollow(this.points[0], point, header);
    }
    return false;
  }

  private frameOf({ number, countsSamples }: FrameHeader): Frames {
    return number * (countsSamples ? 1 : this.numbering.unit) - this.numbering.first;
  }

  /** Whether the blocks from one point to another can fill the bytes between them. If not, another stream may. */
  private mayFollow(earlier: Point, later: Point, format: FlacFormat): boolean {
    const { leastBlockFrames, longestFrameBytes } = this.info;
    if (!isSameFormat(format, this.info)) return false;
    if (later.frame <= earlier.frame) return later.offset === earlier.offset;
    const blocks = Math.ceil((later.frame - earlier.frame) / leastBlockFrames);
    return later.offset - earlier.offset <= blocks * (longestFrameBytes || Infinity);
  }

  private remember(point: Point): void {
    const index = this.points.findLastIndex(({ frame }) => frame <= point.frame);
    if (index >= 0 && this.points[index].frame < point.frame) this.points.splice(index + 1, 0, point);
  }

  /**
   * A point shortly before a frame: guessed in proportion, and by halves where that does not close in. No leap is
   * longer than half the way that is known, so that one into another stream finds lower numbers there.
   */
  private async seek(wanted: Frames): Promise<Point> {
    const { file, info } = this;
    const index = this.points.findLastIndex(({ frame }) => frame <= wanted);
    let low = this.points[index];
    let high = this.points.at(index + 1) ?? { frame: Math.max(wanted, this.frames), offset: file.size };
    for (
      let tries = 0;
      wanted - low.frame > 4 * info.blockFrames && high.offset - low.offset > SEARCH_BYTES;
      tries++
    ) {
      const isGuessed = tries % 3 < 2 && high.frame < Infinity;
      const share = isGuessed ? (wanted - 2 * info.blockFrames - low.frame) / (high.frame - low.frame) : 0.5;
      const guess = low.offset + Math.ceil(share * (high.offset - low.offset - 1));
      const furthest = low.offset + Math.max(LEAST_LEAP_BYTES, (low.offset - info.start) / 2);
      // Files are read in blocks, and a search from the start of one needs no other.
      const offset = Math.min(guess, furthest - (furthest % SEARCH_BYTES));
      const found = await this.pointAfter(low, offset, high.offset);
      if (found && found.frame <= wanted && found.offset < high.offset) this.remember((low = found));
      else high = { frame: found ? Math.max(wanted + 1, found.frame) : Infinity, offset };
    }
    return low;
  }

  /** The first frame from an offset on, if it may be of the same stream as `known`. */
  private async pointAfter(known: Point, offset: number, endOffset: number): Promise<Point | undefined> {
    const mostGapBytes = Math.min(MOST_GAP_BYTES, endOffset - offset);
    let found: Point | undefined;
    await scanFrames(this.file, this.info, { offset, likelyBytes: 0, mostGapBytes }, (scanned) => {
      const point = { frame: this.frameOf(scanned.header), offset: scanned.offset };
      if (this.mayFollow(known, point, scanned.header)) found = point;
      return false;
    });
    return found;
  }

  /** Only the first two frames tell how the numbers count, since early encoders did not say. */
  private async learnNumbering(): Promise<void> {
    const { file, info } = this;
    if (this.numbering.unit > 0) return;
    const first = frameHeaderAt(await file.read(info.start, MAX_HEADER_BYTES), 0, info);
    let unit = first?.countsSamples ? 1 : (first?.frames ?? info.blockFrames);
    if (first && unit > 1 && info.leastBlockFrames !== info.blockFrames) {
      const scan = { offset: info.start + 1, likelyBytes: 0, mostGapBytes: mostFrameBytes(info, unit) };
      await scanFrames(file, info, scan, ({ header }) => {
        if (header.number === first.number + first.frames) unit = 1;
        return false;
      });
    }
    this.numbering = { unit, first: (first?.number ?? 0) * unit };
  }

  /**
   * Hands the stream's frames from a point on to `take`, for as long as that wants more. Gives true, and warns, if
   * it comes to audio that is no part of the stream.
   */
  private async walk(
    start: Point,
    likelyBytes: number,
    take: (frame: Frames, scanned: Scanned) => boolean,
  ): Promise<boolean> {
    const { file, info } = this;
    let reached = start.frame;
    let stranger: FrameHeader | undefined;
    await scanFrames(
      file,
      info,
      { offset: start.offset, likelyBytes, mostGapBytes: MOST_GAP_BYTES },
      (scanned) => {
        const { header } = scanned;
        const frame = this.frameOf(header);
        if (!isSameFormat(header, info) || (frame <= 0 && reached > 0)) {
          stranger = header;
          return false;
        }
        if (frame < reached) {
          file.warnDamaged();
          return true;
        }
        reached = frame + header.frames;
        return take(frame, scanned);
      },
    );
    if (!stranger) return false;
    const cause = isSameFormat(stranger, info)
      ? 'a second FLAC stream is joined to it'
      : `it changes from ${describeDifference(info, stranger)} to ${describeDifference(stranger, info)}`;
    file.warn(`${cause} at ${(reached / info.sampleRate).toFixed(2)} s; the audio before that was kept`);
    return true;
  }
}
