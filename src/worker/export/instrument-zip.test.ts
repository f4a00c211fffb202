import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { writeWav } from '../../formats/audio/wav-writer';
import { ByteReader, joinBytes, viewOf } from '../../formats/bytes';
import { FRAMES, patchOf, RECORDINGS } from '../../formats/export/testing/instruments';
import { exported } from '../../formats/export/testing/round-trip';
import { decodeAudio } from '../../formats/testing/decode';
import { readDirectory } from '../../formats/zip/directory';
import { endOf, headersOf } from '../../formats/zip/headers';
import type { Patch } from '../../instrument/instrument';
import { createJobContext } from '../job-context';
import { writeInstrumentZip } from './instrument-zip';

const bytesOf = async (patch: Patch) => new Uint8Array(await (await exported(patch)).zip.arrayBuffer());

it.each<[string, (value: number) => number, tag: number, bits: number]>([
  ['16 bits stay', (value) => Math.round(value * 2 ** 15) / 2 ** 15 + 0, 1, 16],
  ['24 bits stay', (value) => Math.round(value * 2 ** 23) / 2 ** 23 + 0, 1, 24],
  ['values past full scale are floats', (value) => 20 * value, 3, 32],
  ['very quiet ones are floats', (value) => value / 1e5, 3, 32],
])('%s, to the bit, in a plain WAV file with no loop or root', async (_, shape, tag, bits) => {
  const patch = patchOf([{}]);
  const channels = [RECORDINGS.mono[0].map(shape)];
  const loop = { start: 5, end: 900, type: 'pingpong' } as const;
  patch.files.mono = writeWav({ sampleRate: 44_100, channels }, { format: 'f32', root: 40, loop });
  const wav = unzipSync(await bytesOf(patch))['Test/samples/mono.wav'];
  expect([20, 34].map((at) => viewOf(wav).getUint16(at, true))).toEqual([tag, bits]);
  const audio = await decodeAudio({ path: 'mono.wav', blob: new Blob([wav.slice()]) });
  expect([audio.root, audio.loop]).toEqual([null, null]);
  expect(audio.channels[0].findIndex((value, frame) => value !== channels[0][frame])).toBe(-1);
  expect(audio.channels[0]).toHaveLength(FRAMES);
});

it('writes each file once, and the same bytes each time', async () => {
  const patch = () =>
    patchOf([{ start: 100 }, { end: 900 }, { reverse: true }, { reverse: true, start: 50 }]);
  const bytes = await bytesOf(patch());
  expect(Object.keys(unzipSync(bytes))).toEqual([
    'Test/Test.sfz',
    'Test/samples/mono.wav',
    'Test/samples/mono (2).wav',
  ]);
  expect(Buffer.compare(bytes, await bytesOf(patch()))).toBe(0);
});

it('marks its files as from Unix, without which unzip garbles their names', () => {
  const central = viewOf(
    headersOf('é.wav', { packedBytes: 0, isDeflated: false, size: 0, crc: 0 }, 0).central,
  );
  expect([central.getUint8(5), central.getUint16(40, true)]).toEqual([3, 0o100644]);
});

it('refuses before it writes, where audio is missing or too long, or there are no zones', async () => {
  const write = (patch: Patch) =>
    writeInstrumentZip(patch, 'sfz', () => expect.unreachable(), createJobContext());
  await expect(write({ ...patchOf([{}]), files: {} })).rejects.toThrow(
    'Test: the audio of mono.wav is missing',
  );
  const long = patchOf([{ sampleId: 'stereo' }]);
  long.instrument.samples.stereo.frames = 2e9;
  await expect(write(long)).rejects.toThrow('stereo.wav: too long for a WAV file');
  await expect(write(patchOf([]))).rejects.toThrow('Test: it has no zones');
});

it('stops when it is cancelled', async () => {
  const controller = new AbortController();
  const context = createJobContext({ signal: controller.signal });
  await expect(writeInstrumentZip(patchOf([{}]), 'sfz', () => controller.abort(), context)).rejects.toThrow(
    /abort/i,
  );
});

it('a file that lies past 4 GB is listed where it lies', async () => {
  const [offset, start] = [5e9, 6e9];
  const { central } = headersOf('a.wav', { packedBytes: 9, isDeflated: false, size: 9, crc: 0 }, offset);
  const tail = joinBytes([central, endOf(1, central.length, start)]);
  const slice = (from: number, to: number) => ({
    arrayBuffer: async () =>
      Uint8Array.from({ length: to - from }, (_, at) => tail[from + at - start] ?? 0).buffer,
  });
  const reader = new ByteReader({ path: 'a.zip', blob: { size: start + tail.length, slice } });
  expect(await readDirectory(reader)).toMatchObject([{ path: 'a.wav', offset }]);
});
