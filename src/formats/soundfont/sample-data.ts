// The audio of a bank's samples. It needs their headers, and none of the presets.
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import { openAudioIn } from '../audio/decode';
import { Decoding, type DecodeContext, type Stretch } from '../audio/decoding';
import { BoundedCache } from '../bounded-cache';
import { ByteReader, viewOf } from '../bytes';
import type { InputFile } from '../input';
import type { SampleAudio } from '../sample-audio';
import { readLayout } from './layout';
import type { SampleHeader } from './sample-headers';

const BANKS_REMEMBERED = 8;

/** By file id. */
const knownHeaders = new BoundedCache<string, Promise<SampleHeader[]>>(BANKS_REMEMBERED);

/** One sample of a bank, which is always one channel. */
export async function openSampleData(
  { name, data, isCompressed, lowBytesStart }: SampleHeader,
  bank: InputFile,
  context?: DecodeContext,
): Promise<SampleAudio> {
  const file = new Decoding(bank, context);
  if (!data) throw file.error(`the audio of ${name} is not in the SoundFont`);
  if (isCompressed) return openAudioIn(new Decoding(bank, context, data.start, data.end - data.start));
  file.endOpening();
  const decode = async (first: Frames, to: Frames): Promise<Stretch> => {
    const [channel] = file.silence(1, to - first);
    const high = viewOf(await file.read(data.start + 2 * first, 2 * channel.length));
    for (let i = 0; i < high.byteLength >> 1; i++) channel[i] = high.getInt16(2 * i, true) / 2 ** 15;
    const low = lowBytesStart === null ? [] : await file.read(lowBytesStart + first, channel.length);
    for (let i = 0; i < low.length; i++) channel[i] += low[i] / 2 ** 23;
    return { first, channels: [channel] };
  };
  return { frames: Math.floor((data.end - data.start) / 2), decode, warnings: [] };
}

export async function openBankSample(
  { fileId, bankIndices, name }: Sample,
  bank: InputFile,
  context?: DecodeContext,
): Promise<SampleAudio> {
  const file = new ByteReader(bank, context);
  const headers = await knownHeaders.share(fileId, async () => (await readLayout(file)).headers);
  const sides: SampleAudio[] = [];
  for (const index of bankIndices ?? []) {
    if (!headers[index]) throw file.error(`the audio of ${name} is not in the SoundFont`);
    sides.push(await openSampleData(headers[index], bank, context));
  }
  return {
    frames: Math.min(...sides.map(({ frames }) => frames)),
    async decode(from, to) {
      const stretches = await Promise.all(sides.map((side) => side.decode(from, to)));
      const start = Math.max(...stretches.map(({ first }) => first));
      const end = Math.min(...stretches.map(({ first, channels }) => first + channels[0].length));
      const channels = stretches.map(({ first, channels }) =>
        channels[0].subarray(start - first, end - first),
      );
      return { first: start, channels };
    },
    get warnings() {
      return [...new Set(sides.flatMap(({ warnings }) => warnings))];
    },
  };
}
