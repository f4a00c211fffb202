// CAF, Wave64, Matroska and zip, byte by byte from their specifications.
import { crc32 } from '../zip/crc32';
import { be, fixture, join, le } from './files';

type Part = Parameters<typeof join>[number];

export const bigDouble = (value: number) => Buffer.from(Float64Array.of(value).buffer).reverse();
export const bigFloat = (value: number) => Buffer.from(Float32Array.of(value).buffer).reverse();

/** Takes the chunks of a WAV file. */
export function wave64(...chunks: Buffer[]) {
  const tail = Buffer.from('f3acd3118cd100c04f8edb8a', 'hex');
  const widened = chunks.map((chunk) => {
    const size = chunk.readUInt32LE(4);
    return join(
      chunk.subarray(0, 4),
      tail,
      le(4, 24 + size, 0),
      chunk.subarray(8, 8 + size),
      Buffer.alloc(-size & 7),
    );
  });
  const body = join('wave', tail, ...widened);
  return join('riff', Buffer.from('2e91cf11a5d628db04c10000', 'hex'), le(4, 24 + body.length, 0), body);
}

export const cafChunk = (id: string, ...parts: Part[]) => join(id, be(4, 0, join(...parts).length), ...parts);
export const cafData = (...parts: Part[]) => cafChunk('data', be(4, 0), ...parts);
export const cafMarker = (type: string, frame: number) => join(type, bigDouble(frame), Buffer.alloc(16));
export const cafInstrument = (note: number, sustainRegion: number) =>
  cafChunk('inst', bigFloat(note), [0, 127, 1, 127], be(4, 0, 0, sustainRegion, 0, 0));

export function caf(
  { format = 'lpcm', rate = 48000, flags = 0, channels = 1, bits = 16, bytes = -1, frames = 1 },
  ...chunks: Part[]
) {
  const packetBytes = bytes < 0 ? (channels * bits) / 8 : bytes;
  const description = cafChunk(
    'desc',
    bigDouble(rate),
    format,
    be(4, flags, packetBytes, frames, channels, bits),
  );
  return join('caff', be(2, 1, 0), description, ...chunks);
}

/** The table and the data. Each packet is under 16,384 bytes. */
export const cafPackets = (packets: Uint8Array[], frames: number, priming = 0) =>
  join(
    cafChunk(
      'pakt',
      be(4, 0, packets.length, 0, frames, priming, 0),
      ...packets.map(({ length }) => [128 | (length >> 7), length & 127]),
    ),
    cafData(...packets),
  );

/** The packets of tone.aac, whose 12,000 frames follow 1,024 of delay. */
export function aacInCaf() {
  const packets: Uint8Array[] = [];
  for (let rest = fixture('tone.aac'); rest.length > 0;) {
    const length = (rest.readUInt32BE(3) >> 13) & 0x1fff;
    packets.push(rest.subarray(7, length));
    rest = rest.subarray(length);
  }
  return caf({ format: 'aac ', channels: 2, bits: 0, frames: 1024 }, cafPackets(packets, 12000, 1024));
}

/** `id` is in hexadecimal. */
export const element = (id: string, ...parts: Part[]) =>
  join(Buffer.from(id, 'hex'), be(4, 2 ** 28 + join(...parts).length), ...parts);
const openEnded = (id: string, ...parts: Part[]) => join(Buffer.from(id, 'hex'), [0xff], ...parts);

/** Track 1, in mono at 1 kHz, so that a frame lasts one tick. */
export const soundTrack = (codec: string, ...more: Part[]) =>
  element(
    'ae',
    ...[element('d7', [1]), element('83', [2]), element('86', codec), ...more],
    element('e1', element('b5', bigFloat(1000)), element('6264', [16])),
  );
export const PCM_TRACK = soundTrack('A_PCM/INT/LIT');

/** As a live recorder writes it, with no sizes for the segment and its clusters. */
export const matroska = (tracks: Part, ...clusters: Part[]) =>
  join(
    element('1a45dfa3', element('4282', 'matroska')),
    openEnded('18538067', element('1654ae6b', tracks), ...clusters),
  );
export const cluster = (ticks: number, ...blocks: Part[]) =>
  openEnded('1f43b675', element('e7', be(2, ticks)), ...blocks);
export const simpleBlock = (flags: number, ...parts: Part[]) => element('a3', [0x81, 0, 0, flags], ...parts);

/** A name has one character for each of its bytes. `checked` is the name that the Unicode field was made for. */
export type NamedEntry = [name: string, content: Part, unicodePath?: string, checked?: string];

export function zipWithNames(entries: NamedEntry[]) {
  let [files, directory] = [join(), join()];
  for (const [name, part, unicodePath, checked = name] of entries) {
    const content = join(part);
    const field = join([1], le(4, crc32(join(checked))), Buffer.from(unicodePath ?? ''));
    const extra = unicodePath ? join(le(2, 0x7075, field.length), field) : join();
    const sizes = le(4, crc32(content), content.length, content.length);
    const header = join(le(2, 20, 0, 0, 0, 33), sizes, le(2, name.length, extra.length));
    directory = join(
      directory,
      'PK\x01\x02',
      le(2, 20),
      header,
      le(2, 0, 0, 0),
      le(4, 0, files.length),
      name,
      extra,
    );
    files = join(files, 'PK\x03\x04', header, name, extra, content);
  }
  const counts = le(2, 0, 0, entries.length, entries.length);
  return join(files, directory, 'PK\x05\x06', counts, le(4, directory.length, files.length), le(2, 0));
}
