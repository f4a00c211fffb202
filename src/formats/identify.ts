import { mpegFrameAt, adtsFrameAt, findStream } from './audio/frame-sync';
import { tagAt, type ByteReader } from './bytes';
import { extension } from './paths';

export type AudioFormat =
  'wav' | 'wave64' | 'aiff' | 'caf' | 'matroska' | 'flac' | 'ogg' | 'mp3' | 'adts' | 'mp4';
export type Format = AudioFormat | 'sfz' | 'decent' | 'soundfont' | 'midi' | 'zip';

export type Identity =
  /** `start` is where the format's own bytes begin, after any tags or junk. */
  | { format: Format; start: number }
  /** `name` is given for a format that is known but not read. */
  | { format: 'unknown'; name?: string };

const MARK_BYTES = 132;
const HEAD_BYTES = 1 << 15;

/** Patterns over a file's first bytes, each byte taken as one character. */
const SIGNATURES: [RegExp, Format][] = [
  [/^(RIF[FX]|RF64|BW64).{4}WAVE/s, 'wav'],
  [/^FORM.{4}AIF[FC]/s, 'aiff'],
  [/^riff\.\x91/, 'wave64'],
  [/^caff/, 'caf'],
  [/^.E\xdf\xa3/, 'matroska'],
  [/^fLaC/, 'flac'],
  [/^OggS/, 'ogg'],
  [/^.{4}ftyp(?!hei|mif1|avif)/s, 'mp4'],
  [/^RIFF.{4}sfbk/s, 'soundfont'],
  [/^(MThd|RIFF.{4}RMID|\0.{127}MThd)/s, 'midi'],
  [/^PK[^ -~]{2}/, 'zip'],
];

const UNREAD_SIGNATURES: [RegExp, string][] = [
  [/^\.snd/, 'Sun AU'],
  [/^wvpk/, 'WavPack'],
  [/^MAC /, "Monkey's Audio"],
  [/^0&\xb2u/, 'Windows Media'],
  [/^#!AMR/, 'AMR'],
  [/^(DSD |FRM8)/, 'DSD'],
  [/^FORM.{4}(8SVX|16SV)/s, 'Amiga IFF'],
  [/^CAT .{4}REX/s, 'REX'],
  [/^RIFF.{4}DLS /s, 'DLS or GigaStudio'],
  [/^Rar!/, 'RAR'],
  [/^7z\xbc\xaf/, '7-Zip'],
  [/^.{26}sfArk/s, 'sfArk'],
];

/** Skips ID3v2 tags, which taggers put in front of any format. */
async function startAfterTags(file: ByteReader): Promise<number> {
  let start = 0;
  for (let count = 0; count < 16; count++) {
    const header = await file.read(start, 10);
    if (header.length < 10 || tagAt(header, 0, 3) !== 'ID3') break;
    const hasFooter = (header[5] & 0x10) !== 0;
    start += header.subarray(6).reduce((size, byte) => size * 128 + (byte & 127), 0) + (hasFooter ? 20 : 10);
  }
  return start;
}

/** SFZ has no signature: it is text with a header or a directive. Only a long preamble needs the name. */
function isSfz(name: string, head: string): boolean {
  const text = head.replaceAll('\0', '');
  if (/<(region|group|master|global|control)>|#define\s+\$|#include\s*"[^"]*\.sfz/i.test(text)) return true;
  return extension(name) === 'sfz' && /\/[/*]|#include/.test(text);
}

/** Tells a file's format by its content. */
export async function identify(file: ByteReader): Promise<Identity> {
  const start = await startAfterTags(file);
  const mark = tagAt(await file.read(start, MARK_BYTES), 0, MARK_BYTES);
  const format = SIGNATURES.find(([pattern]) => pattern.test(mark))?.[1];
  if (format) return { format, start };
  const name = UNREAD_SIGNATURES.find(([pattern]) => pattern.test(mark))?.[1];
  if (name) return { format: 'unknown', name };

  const head = await file.read(start, HEAD_BYTES);
  const isWholeFile = start + head.length >= file.size;
  const mp3 = findStream(head, mpegFrameAt, isWholeFile);
  if (mp3 !== undefined) return { format: 'mp3', start: start + mp3 };
  const adts = findStream(head, adtsFrameAt, isWholeFile);
  if (adts !== undefined) return { format: 'adts', start: start + adts };
  return isSfz(file.name, tagAt(head, 0, HEAD_BYTES)) ? { format: 'sfz', start: 0 } : { format: 'unknown' };
}

/** Why a file cannot be used where `wanted` is: "an audio file". */
export function refusal(file: ByteReader, identity: Identity, wanted: string): Error {
  if (file.size === 0) return file.error('the file is empty');
  const name = identity.format === 'unknown' && identity.name;
  return file.error(name ? `the ${name} format is not supported` : `not ${wanted}`);
}
