import { tagAt, type ByteReader } from './bytes';

export type AudioFormat =
  'wav' | 'wave64' | 'aiff' | 'caf' | 'matroska' | 'flac' | 'ogg' | 'mp3' | 'adts' | 'mp4';
export type Format = AudioFormat | 'sfz' | 'decent' | 'soundfont' | 'midi' | 'zip';

export type Identity =
  /** `start` is where the format's own bytes begin, after any tags or junk. */
  | { format: Format; start: number }
  /** `name` is given for a format that is known but not read. */
  | { format: 'unknown'; name?: string };

const MARK_BYTES = 132;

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

/** Tells a file's format by its content. */
export async function identify(file: ByteReader): Promise<Identity> {
  const start = await startAfterTags(file);
  const mark = tagAt(await file.read(start, MARK_BYTES), 0, MARK_BYTES);
  const format = SIGNATURES.find(([pattern]) => pattern.test(mark))?.[1];
  return format ? { format, start } : (await import('./guess-format')).guessFormat(file, start, mark);
}

/** Why a file cannot be used where `wanted` is: "an audio file". */
export function refusal(file: ByteReader, identity: Identity, wanted: string): Error {
  if (file.size === 0) return file.error('the file is empty');
  const name = identity.format === 'unknown' && identity.name;
  return file.error(name ? `the ${name} format is not supported` : `not ${wanted}`);
}
