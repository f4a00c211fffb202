// Files without the signature of a format that is read: streams of frames, text, and what can only be named.
import { adtsFrameAt, findStream, mpegFrameAt } from './audio/frame-sync';
import { tagAt, type ByteReader } from './bytes';
import type { Identity } from './identify';
import { extension } from './paths';

/** Most MP3 files show themselves in the first of these, which spares one that comes by address the second. */
const [GLANCE_BYTES, HEAD_BYTES] = [1 << 12, 1 << 15];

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

/** SFZ has no signature: it is text with a header or a directive. Only a long preamble needs the name. */
function isSfz(name: string, text: string): boolean {
  if (/<(region|group|master|global|control)>|#define\s+\$|#include\s*"[^"]*\.sfz/i.test(text)) return true;
  return extension(name) === 'sfz' && /\/[/*]|#include/.test(text);
}

/** Under any other name it must begin as one, since a manual may quote a preset. */
const isDecent = (name: string, text: string): boolean =>
  extension(name) === 'dspreset' ||
  (/^\W{0,8}<(\?xml|Decent)/i.test(text) && /<DecentSampler[\s>]/i.test(text));

/** `mark` is the first of the bytes from `start`, each taken as one character. */
export async function guessFormat(file: ByteReader, start: number, mark: string): Promise<Identity> {
  const name = UNREAD_SIGNATURES.find(([pattern]) => pattern.test(mark))?.[1];
  if (name) return { format: 'unknown', name };
  if (findStream(await file.read(start, GLANCE_BYTES), mpegFrameAt, false) === 0)
    return { format: 'mp3', start };

  const head = await file.read(start, HEAD_BYTES);
  const isWholeFile = start + head.length >= file.size;
  const mp3 = findStream(head, mpegFrameAt, isWholeFile);
  if (mp3 !== undefined) return { format: 'mp3', start: start + mp3 };
  const adts = findStream(head, adtsFrameAt, isWholeFile);
  if (adts !== undefined) return { format: 'adts', start: start + adts };
  const text = tagAt(head, 0, HEAD_BYTES).replaceAll('\0', '');
  if (isDecent(file.name, text)) return { format: 'decent', start: 0 };
  return isSfz(file.name, text) ? { format: 'sfz', start: 0 } : { format: 'unknown' };
}
