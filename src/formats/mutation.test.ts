import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FileError } from '../instrument/file-error';
import { packInstrument } from '../instrument/packed';
import { parseInstrument } from '../instrument/schema';
import { blocksOf } from './audio/decode';
import { openFiles } from './open';
import { openSample } from './sample-audio';
import {
  caf,
  cafChunk,
  cafData,
  cafInstrument,
  cafMarker,
  cluster,
  matroska,
  PCM_TRACK,
  simpleBlock,
  zipWithNames,
} from './testing/containers';
import {
  aiff,
  be,
  bigChunk,
  context,
  fileOf,
  fixture,
  floatWav,
  le,
  midi,
  noise,
  smpl,
  track,
} from './testing/files';

const WAV = floatWav(noise(40), smpl(60, 10, [0, 5, 30]));
const FIXTURES =
  'tone-24.flac tone.ogg tone.opus tone.mp3 tone.m4a tone.aac tone-ima.wav tone-ms.wav tone-ima4.aifc version-1.multum ' +
  'tone.w64 tone-alac.m4a tone-fragments.m4a tone-alac.caf tone-opus.caf tone-flac.oga tone-flac.mka tone.webm tone-vorbis.webm';
const ORIGINALS: [string, Uint8Array][] = [
  ['WAV', WAV],
  [
    'AIFF',
    aiff(
      { frames: 20, type: 'NONE' },
      Buffer.alloc(40, 9),
      bigChunk('MARK', be(2, 2, 1, 0, 2, 0, 2, 0, 9, 0)),
      bigChunk('INST', le(1, 60, 0, 0, 0, 0, 0), be(2, 0, 1, 1, 2, 0, 0, 0)),
    ),
  ],
  [
    'MIDI',
    midi(
      1,
      96,
      track([0, 0xff, 0x51, 3, 7, 0, 0]),
      track([0, 0x90, 60, 100, 96, 60, 0, 1, 0xf0, 1, 0xf7, 0, 0xc0, 1]),
    ),
  ],
  [
    'CAF',
    caf(
      { channels: 3 },
      cafChunk('chan', be(4, (114 << 16) | 3, 0, 0)),
      cafData(Buffer.alloc(120, 9)),
      cafInstrument(60, 1),
      cafChunk('regn', be(4, 0, 1, 1, 3, 2), cafMarker('rbeg', 2), cafMarker('rend', 9)),
    ),
  ],
  ['laced Matroska', matroska(PCM_TRACK, cluster(0, simpleBlock(6, [2, 0x84, 0xbf], Buffer.alloc(12, 9))))],
  [
    'zip in a code page',
    zipWithNames([
      ['a.sfz', '<region> sample=\xe1\xe0\xf1.wav'],
      ['\xa1\xa0\xe1.wav', WAV, 'бас.wav'],
    ]),
  ],
  ['zip', zipSync({ 'a C4.wav': WAV, 'b.wav': [WAV, { level: 0 }] })],
  ...FIXTURES.split(' ').map((name): [string, Uint8Array] => [name, fixture(name)]),
];

/** Headers lie at the ends of a file, so most changes go there. */
function mutationsOf(original: Uint8Array) {
  const last = original.length - 1;
  const near = fc.noBias(fc.nat(Math.min(last, 120)));
  const place = fc.oneof(
    near,
    near.map((offset) => last - offset),
    fc.noBias(fc.nat(last)),
  );
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))), {
    maxLength: 5,
  });
  return fc.tuple(changes, fc.option(place, { freq: 2 })).map(([list, cut]) => {
    const bytes = Uint8Array.from(original);
    for (const [index, value] of list) bytes[index] = value;
    return bytes.subarray(0, cut ?? undefined);
  });
}

async function expectValidOrRefused(bytes: Uint8Array) {
  const unlessOurs = (error: unknown) => {
    if (!(error instanceof FileError)) throw error;
  };
  const opened = await openFiles([fileOf('mutant', bytes)], context).catch(unlessOurs);
  if (opened?.kind === 'patch') {
    const { zones, samples } = parseInstrument(packInstrument(opened.patch.instrument));
    for (const { loop, sampleId } of zones)
      expect(loop.start < loop.end && loop.end <= samples[sampleId].frames).toBe(true);
    // A changed header may claim hours, so the ends stand for the whole.
    const decodeEnds = async (sample: (typeof samples)[string]) => {
      const audio = await openSample(sample, { blob: opened.patch.files[sample.fileId] });
      for (const from of new Set([0, Math.max(0, sample.frames - 20_000)])) {
        for await (const block of blocksOf(audio, from, Math.min(sample.frames, from + 20_000)))
          expect(block.every((values) => values.length > 0 && values.every(Number.isFinite))).toBe(true);
      }
    };
    for (const sample of Object.values(samples)) await decodeEnds(sample).catch(unlessOurs);
  } else if (opened?.kind === 'song') {
    const times = [0, ...opened.song.events.map(({ seconds }) => seconds), opened.song.seconds];
    expect(times.every((seconds, index) => seconds >= (times[index - 1] ?? 0))).toBe(true);
  }
}

// For a longer search: RUNS=5000 SEED=2 npx vitest run src/formats/mutation.test.ts --testTimeout 0
const search = { numRuns: Number(process.env.RUNS ?? 60), seed: Number(process.env.SEED ?? 1) };

test.each(ORIGINALS)('a cut or changed %s gives a valid result or our own error', (_, original) =>
  fc.assert(fc.asyncProperty(mutationsOf(original), expectValidOrRefused), search),
);
