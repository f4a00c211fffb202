import type { Frames, Hertz } from '../../instrument/units';
import type { Decoding } from './decoding';

/** One packet of a stream that has no container, as its own header describes it. */
export interface SyncFrame {
  bytes: number;
  frames: Frames;
  sampleRate: Hertz;
  channelCount: number;
  /** Equal in all the packets of one stream. */
  kind: number;
}

export type FrameReader = (bytes: Uint8Array, at: number) => SyncFrame | undefined;

/** In kbit/s, for the codes 1 to 14, by layer. */
const MPEG_1_BIT_RATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG_2_BIT_RATES = [
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const MPEG_1_SAMPLE_RATES = [44100, 48000, 32000];

export const AAC_SAMPLE_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];

export const mpegFrameAt: FrameReader = (bytes, at) => {
  if (bytes[at] !== 0xff || at + 4 > bytes.length || bytes[at + 1] < 0xe0) return undefined;
  const [version, layer] = [(bytes[at + 1] >> 3) & 3, 4 - ((bytes[at + 1] >> 1) & 3)];
  const [bitRateCode, rateCode] = [bytes[at + 2] >> 4, (bytes[at + 2] >> 2) & 3];
  if (version === 1 || layer === 4 || bitRateCode % 15 === 0 || rateCode === 3) return undefined;
  const isMpeg1 = version === 3;
  const bitRates = isMpeg1 ? MPEG_1_BIT_RATES[layer - 1] : MPEG_2_BIT_RATES[layer === 1 ? 0 : 1];
  const sampleRate = MPEG_1_SAMPLE_RATES[rateCode] / (isMpeg1 ? 1 : version === 2 ? 2 : 4);
  const frames = layer === 1 ? 384 : layer === 3 && !isMpeg1 ? 576 : 1152;
  const slotBytes = layer === 1 ? 4 : 1;
  const slots = Math.floor((frames * bitRates[bitRateCode - 1] * 125) / (sampleRate * slotBytes));
  return {
    bytes: (slots + ((bytes[at + 2] >> 1) & 1)) * slotBytes,
    frames,
    sampleRate,
    channelCount: bytes[at + 3] >> 6 === 3 ? 1 : 2,
    kind: sampleRate * 4 + layer,
  };
};

export const adtsFrameAt: FrameReader = (bytes, at) => {
  if (bytes[at] !== 0xff || at + 7 > bytes.length || (bytes[at + 1] & 0xf6) !== 0xf0) return undefined;
  const sampleRate = AAC_SAMPLE_RATES.at((bytes[at + 2] >> 2) & 15);
  const length = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  if (!sampleRate || length <= 7) return undefined;
  const channelCount = ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6) || 2;
  return {
    bytes: length,
    frames: 1024 * ((bytes[at + 6] & 3) + 1),
    sampleRate,
    channelCount,
    kind: sampleRate,
  };
};

/** How many packets of one kind follow each other from here, up to `wanted`, and where they end. */
function runAt(
  bytes: Uint8Array,
  at: number,
  frameAt: FrameReader,
  wanted: number,
): { count: number; end: number } {
  const kind = frameAt(bytes, at)?.kind;
  let count = 0;
  for (let frame; count < wanted && (frame = frameAt(bytes, at)) && frame.kind === kind; count++) {
    at += frame.bytes;
  }
  return { count, end: at };
}

/** Where a stream begins. Any data holds a few bytes that look like a header, but not a run of them. */
export function findStream(
  bytes: Uint8Array,
  frameAt: FrameReader,
  isWholeFile: boolean,
): number | undefined {
  const first = runAt(bytes, 0, frameAt, 3);
  if (first.count === 3 || (isWholeFile && first.count === 2 && first.end >= bytes.length)) return 0;
  const isPadding = (end: number): boolean => bytes.subarray(0, end).every((byte) => byte === 0);
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const { count } = runAt(bytes, at, frameAt, 8);
    if (count === 8 || (count >= 3 && isPadding(at))) return at;
  }
  return undefined;
}

const PIECE_BYTES = 1 << 18;
/** Three of the longest packets. */
const LOOK_AHEAD_BYTES = { mpeg: 9000, adts: 3 << 13 };

/** A stream without a container. Packets of another kind, tags and damage are no part of it. */
export class StreamIndex {
  /** Where each whole packet begins, as far as the file has been gone through. */
  readonly starts: number[] = [];
  frames: Frames = 0;
  private reached = 0;
  private isInStep = true;

  private constructor(
    private readonly file: Decoding,
    private readonly frameAt: FrameReader,
    readonly first: SyncFrame,
  ) {}

  static async open(file: Decoding, frameAt: FrameReader): Promise<StreamIndex> {
    const first = frameAt(await file.read(0, 8), 0);
    if (!first) throw file.error('its audio does not begin with a frame');
    return new StreamIndex(file, frameAt, first);
  }

  /** Only going through every header tells where a packet lies. It goes on until it knows so many, or all. */
  async reach(packetCount = Infinity): Promise<void> {
    const { file, starts } = this;
    const aheadBytes = LOOK_AHEAD_BYTES[this.frameAt === mpegFrameAt ? 'mpeg' : 'adts'];
    while (starts.length < packetCount && this.reached < file.size) {
      const packetBytes = Math.max(this.first.bytes, this.reached / (starts.length || 1));
      const pieceBytes = Math.min(PIECE_BYTES, Math.ceil(packetBytes * (packetCount - starts.length)));
      this.goThrough(await file.read(this.reached, pieceBytes + aheadBytes), pieceBytes);
      await file.step(Math.min(1, this.reached / file.size));
    }
  }

  private goThrough(bytes: Uint8Array, pieceBytes: number): void {
    const { file, frameAt, first } = this;
    let at = 0;
    while (at < Math.min(pieceBytes, bytes.length)) {
      const frame = frameAt(bytes, at);
      if (frame?.kind !== first.kind || !(this.isInStep || runAt(bytes, at, frameAt, 3).count === 3)) {
        this.isInStep = false;
        at++;
        continue;
      }
      if (!this.isInStep) file.warnDamaged();
      this.isInStep = true;
      if (at + frame.bytes > bytes.length) {
        file.warnCutOff();
      } else {
        this.starts.push(this.reached + at);
        this.frames += frame.frames;
      }
      at += frame.bytes;
    }
    this.reached += at;
  }
}

/** The whole index, which alone tells how long such a stream is. */
export async function indexStream(file: Decoding, frameAt: FrameReader): Promise<StreamIndex> {
  const index = await StreamIndex.open(file, frameAt);
  await index.reach();
  return index;
}
