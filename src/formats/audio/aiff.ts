import { bytesOf, tagAt, viewOf } from '../bytes';
import { appleImaCodec } from './adpcm';
import { readAppleLayout } from './apple-layout';
import { blockSource, type BlockCodec } from './block-codec';
import { chunksOf, contentOf, startsChunk, STREAMING_BYTES, type Chunk } from './chunks';
import type { AudioSource, Decoding } from './decoding';
import { isPcmEncoding, pcmCodec } from './pcm';
import { readAiffSamplerChunks } from './sampler-chunks';
import { inWavOrder } from './speakers';

const COMM_BYTES = 18;
const SSND_HEADER_BYTES = 8;

/** For a file that states none. AIFF has two layouts of four channels, of which one is pairs. */
const LAYOUTS: Partial<Record<number, string>> = { 3: 'L R C', 6: 'L Lc C R Rc Cs' };

/** AIFC's uncompressed types, in lower case. `s` takes its width from the header. */
const PCM_TYPES = new Map<string, [encoding: string, littleEndian: boolean]>([
  ['none', ['s', false]],
  ['twos', ['s', false]],
  ['sowt', ['s', true]],
  ['raw ', ['u8', false]],
  ['in24', ['s24', false]],
  ['42ni', ['s24', true]],
  ['in32', ['s32', false]],
  ['23ni', ['s32', true]],
  ['fl32', ['f32', false]],
  ['fl64', ['f64', false]],
  ['ulaw', ['muLaw', false]],
  ['alaw', ['aLaw', false]],
]);

export async function openAiff(file: Decoding): Promise<AudioSource> {
  const isAifc = tagAt(await file.read(8, 4), 0) === 'AIFC';
  const chunks = new Map<string, Chunk>();
  for await (const chunk of chunksOf(file, false)) {
    if (chunks.has(chunk.id)) continue;
    if (chunk.id === 'SSND') chunk.size = await trueSoundSize(file, chunk);
    chunks.set(chunk.id, chunk);
  }
  const content = (id: string): Promise<DataView> => contentOf(file, chunks.get(id));
  const [comm, sound] = [await content('COMM'), chunks.get('SSND')];
  if (comm.byteLength < COMM_BYTES) throw file.error('the AIFF header is cut off or has no COMM chunk');
  const [channelCount, blockCount, bits] = [comm.getUint16(0), comm.getUint32(2), comm.getUint16(6)];
  const sampleRate = readExtended(comm, 8);
  file.checkShape({ sampleRate, channelCount, frames: 0 });
  const type = isAifc ? tagAt(bytesOf(comm), COMM_BYTES) : '';
  const codec = codecFor(file, type || 'NONE', channelCount, bits);
  if (!sound || sound.size < SSND_HEADER_BYTES)
    throw file.error('the AIFF file ends before its audio begins');

  const layout = viewOf(await file.read(sound.start, SSND_HEADER_BYTES));
  const skipped = SSND_HEADER_BYTES + layout.getUint32(0);
  const available = Math.max(0, sound.size - skipped);
  // A stream leaves the count at 0, and writers disagree on what it counts for IMA4.
  const counted = blockCount === 0 || type === 'ima4' ? available : blockCount * codec.blockBytes;
  if (counted > available && counted < STREAMING_BYTES) file.warnCutOff();
  // Where the count falls short of the chunk, the rest is audio too, unless it pads the chunk to a block size.
  const isPadded = layout.getUint32(4) > 0;
  const data = { start: sound.start + skipped, size: isPadded ? Math.min(counted, available) : available };
  const samplerData = readAiffSamplerChunks(await content('INST'), await content('MARK'));
  const speakers = readAppleLayout(await content('CHAN')) ?? LAYOUTS[channelCount];
  return { ...inWavOrder(blockSource(file, codec, sampleRate, data), speakers), ...samplerData };
}

/** A size of no audio at all is a stream's placeholder, unless another chunk follows. */
async function trueSoundSize(file: Decoding, { start, size }: Chunk): Promise<number> {
  const isPlaceholder = size <= SSND_HEADER_BYTES && !(await startsChunk(file, start + size, false));
  return Math.min(isPlaceholder ? Infinity : size, file.size - start);
}

/** An 80-bit float: a sign and 15 bits of exponent, then 64 of mantissa. */
function readExtended(view: DataView, at: number): number {
  return Number(view.getBigUint64(at + 2)) * 2 ** (view.getInt16(at) - 16383 - 63);
}

function codecFor(file: Decoding, type: string, channelCount: number, bits: number): BlockCodec {
  if (type === 'ima4') return appleImaCodec(channelCount);
  if (type === 'able')
    throw file.error('it is an encrypted Ableton sample, which only Ableton Live can read');
  const pcm = PCM_TYPES.get(type.toLowerCase());
  if (!pcm) throw file.unsupported(`the AIFC compression "${type}"`);
  const encoding = pcm[0] === 's' ? `s${Math.ceil(bits / 8) * 8}` : pcm[0];
  if (!isPcmEncoding(encoding)) throw file.unsupported(`${bits}-bit PCM`);
  return pcmCodec(encoding, channelCount, pcm[1]);
}
