// Finds any frame of a FLAC stream by the numbers in the frames' own headers.
import type { Frames } from '../../../instrument/units';
import type { Decoding, Stretch } from '../decoding';
import { MOST_INPUT_BYTES } from './assembly/layout';
import { FrameDecoder } from './decoder';
import { frameHeaderAt, headersIn, MAX_HEADER_BYTES, type FlacFormat, type FrameHeader } from './frame';

/** Each failure may have cost a whole frame's work, so a file that is all false starts must be given up. */
const MAX_DAMAGED_FRAMES = 1000;
const SEARCH_BYTES = 1 << 14;
const TAIL_BYTES = 1 << 20;

export interface StreamInfo extends FlacFormat {
  /** The longest block, which in most streams is every block but the last. */
  blockFrames: Frames;
  /** 0 if the encoder could not go back to state it. */
  frames: Frames;
  /** Where the first frame is. */
  start: number;
}

/** Decoding from this byte on gives no audio from before this frame. */
interface Point {
  frame: Frames;
  offset: number;
}

/** A frame that has just been decoded, and is still in the decoder. */
interface Decoded extends Point {
  frames: Frames;
  bytes: number;
}

let decoder: FrameDecoder | undefined;

export class FlacStream {
  frames: Frames;
  /** In order. Wherever decoding stopped, it can go on without a search. */
  private readonly points: Point[];
  /** A header's number counts in units of so many frames, and a stream that was cut from another does not start at 0. */
  private numbering = { unit: 0, first: 0 };
  /** Twice the size of a frame that is not compressed at all. */
  private readonly maxFrameBytes: number;

  constructor(
    private readonly file: Decoding,
    private readonly info: StreamInfo,
  ) {
    const { blockFrames, channelCount, bits, frames, start } = info;
    this.frames = frames;
    this.points = [{ frame: 0, offset: start }];
    this.maxFrameBytes = Math.ceil((Math.max(blockFrames, 4608) * channelCount * (bits + 1)) / 4) + 64;
  }

  /** Checks the stated length against the last frame, where that is at hand, or else takes it from there. */
  async measure(): Promise<void> {
    const { file, info } = this;
    if (info.frames > 0 && (file.settings.isHasty || !file.isSeekable)) return;
    const startsAtZero = frameHeaderAt(await file.read(info.start, MAX_HEADER_BYTES), 0, info)?.number === 0;
    const tail = await file.read(Math.max(info.start, file.size - SEARCH_BYTES), Infinity);
    const endOf = ({ number, countsSamples, frames }: FrameHeader): Frames =>
      number * (countsSamples ? 1 : info.blockFrames) + frames;
    for (const header of headersIn(tail, info)) if (startsAtZero && endOf(header) === info.frames) return;

    let end: Frames | undefined;
    for (const tailBytes of [this.maxFrameBytes, this.maxFrameBytes + TAIL_BYTES]) {
      const from = Math.max(info.start, file.size - tailBytes);
      await this.decodeFrom(from, tailBytes, ({ frame, frames }) => ((end = frame + frames), true));
      if (from === info.start) end ??= 0;
      if (end !== undefined) break;
    }
    if (end === undefined) return;
    if (end < info.frames) file.warnCutOff();
    this.frames = Math.max(0, Math.min(end, info.frames || end));
  }

  /** A lost frame leaves silence, so that what follows, and the loop, stay in place. */
  async decode(from: Frames, to: Frames): Promise<Stretch> {
    const start = await this.seek(from);
    const most = Math.min(this.frames, to + this.info.blockFrames);
    const channels = this.file.silence(this.info.channelCount, most - from);
    let reached = from;
    const likelyBytes = (1.1 * (most - start.frame) * this.file.size) / this.frames;
    await this.decodeFrom(start.offset, likelyBytes, ({ frame, frames, offset, bytes }, decoded) => {
      if (frame > reached) this.file.warnDamaged();
      for (let index = 0; frame < most && index < channels.length; index++) {
        const kept = decoded.channel(index, frames).subarray(Math.max(0, from - frame), most - frame);
        channels[index].set(kept, Math.max(0, frame - from));
      }
      reached = Math.max(reached, frame + frames);
      if (reached >= to) this.remember({ frame: frame + frames, offset: offset + bytes });
      return reached < to;
    });
    if (reached < to) this.file.warnCutOff();
    return {
      first: from,
      channels: channels.map((channel) => channel.subarray(0, Math.max(to, reached) - from)),
    };
  }

  private remember(point: Point): void {
    const index = this.points.findLastIndex(({ frame }) => frame <= point.frame);
    if (index >= 0 && this.points[index].frame < point.frame) this.points.splice(index + 1, 0, point);
  }

  /** A point shortly before a frame: guessed in proportion, and by halves where that does not close in. */
  private async seek(wanted: Frames): Promise<Point> {
    const { blockFrames } = this.info;
    const index = this.points.findLastIndex(({ frame }) => frame <= wanted);
    let low = this.points[index];
    let high = this.points.at(index + 1) ?? { frame: this.frames, offset: this.file.size };
    for (
      let tries = 0;
      wanted - low.frame > 4 * blockFrames && high.offset - low.offset > SEARCH_BYTES;
      tries++
    ) {
      const share = tries % 3 === 2 ? 0.5 : (wanted - 2 * blockFrames - low.frame) / (high.frame - low.frame);
      const offset = low.offset + Math.ceil(share * (high.offset - low.offset - 1));
      let found: Point = high;
      await this.decodeFrom(offset, SEARCH_BYTES, (frame) => ((found = frame), false));
      if (found.frame <= wanted && found.offset < high.offset) low = found;
      else high = { frame: Math.max(wanted + 1, found.frame), offset };
    }
    return low;
  }

  /** Only the first two frames tell how the numbers count, since early encoders did not say. */
  private async learnNumbering(): Promise<void> {
    const { info } = this;
    const bytes = await this.file.read(info.start, this.maxFrameBytes);
    const first = frameHeaderAt(bytes, 0, info);
    this.numbering = { unit: first?.frames ?? info.blockFrames, first: 0 };
    if (!first) return;
    const shared = (decoder ??= new FrameDecoder());
    shared.load(bytes);
    const second = frameHeaderAt(bytes, shared.decode(0, bytes.length, first, info.bits), info);
    if (first.countsSamples || second?.number === first.number + first.frames) this.numbering.unit = 1;
    this.numbering.first = first.number * this.numbering.unit;
  }

  /** Hands each sound frame from an offset on to `take`, for as long as that wants more. */
  private async decodeFrom(
    offset: number,
    likelyBytes: number,
    take: (frame: Decoded, decoder: FrameDecoder) => boolean,
  ): Promise<void> {
    const { file, info, maxFrameBytes } = this;
    if (this.numbering.unit === 0) await this.learnNumbering();
    const shared = (decoder ??= new FrameDecoder());
    let length = Math.min(MOST_INPUT_BYTES, Math.max(SEARCH_BYTES, Math.ceil(likelyBytes)));
    for (let start = offset, failures = 0; start < file.size;) {
      const bytes = await file.read(start, length);
      shared.load(bytes);
      // Past this, a frame may fail only because the rest of it has not been read.
      const sureEnd = start + bytes.length < file.size ? bytes.length - maxFrameBytes : bytes.length;
      let at = 0;
      while (at < bytes.length) {
        const header = frameHeaderAt(bytes, at, info);
        const size = header
          ? shared.decode(at, Math.min(bytes.length, at + maxFrameBytes), header, info.bits)
          : 0;
        if (header && size > 0) {
          const frame =
            header.number * (header.countsSamples ? 1 : this.numbering.unit) - this.numbering.first;
          if (!take({ frame, frames: header.frames, offset: start + at, bytes: size }, shared)) return;
        } else if (at >= sureEnd && (header || at + MAX_HEADER_BYTES > bytes.length)) break;
        else if (header && ++failures > MAX_DAMAGED_FRAMES)
          throw file.error('its audio is too damaged to be read');
        at += size || 1;
      }
      start += at;
      length = Math.min(MOST_INPUT_BYTES, Math.max(length, maxFrameBytes + SEARCH_BYTES));
    }
  }
}
