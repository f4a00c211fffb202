import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { DEFAULT_LISTENING } from '../instrument/parameters';
import { writePatch } from './multum-file';
import { openFiles } from './open';
import { decodeSample } from './testing/decode';
import { bytesOfBlob, context, fileOf, fixture } from './testing/files';

const VERSION_1 = fixture('version-1.multum');

async function open(bytes: Uint8Array) {
  const opened = await openFiles([fileOf('saved.multum', bytes)], context);
  if (opened.kind !== 'patch') throw new Error(`It is a ${opened.kind}`);
  return opened.patch;
}

/** The fixture with one piece of its JSON replaced. */
function edited(from: string | RegExp, to: string) {
  const entries = unzipSync(VERSION_1);
  const json = strFromU8(entries['multum.json']);
  expect(json).toMatch(from);
  return zipSync({ ...entries, 'multum.json': strToU8(json.replace(from, to)) });
}

test('a file of version 1 opens with all that it stores', async () => {
  const { instrument, files, listening } = await open(VERSION_1);
  const stored = JSON.parse(strFromU8(unzipSync(VERSION_1)['multum.json']));
  const voiceFields = [
    'ampEnvelope',
    'filter',
    'filterEnvelope',
    'pitchEnvelope',
    'vibrato',
    'lfo',
    'modulations',
  ];
  for (const zone of stored.instrument.zones)
    for (const field of voiceFields) Reflect.deleteProperty(zone, field);
  expect({ instrument, listening }).toMatchObject({
    instrument: stored.instrument,
    listening: stored.listening,
  });
  expect(instrument).toMatchObject({ name: 'Version 1', parameters: { cutoffHz: 880, voiceMode: 'legato' } });
  expect(instrument.zones[0]).toMatchObject({
    root: 69,
    loop: { start: 0, end: 1200 },
    stages: [{ frequencyHz: 3000 }],
  });
  const { channels } = await decodeSample(instrument.samples[instrument.zones[0].sampleId], files);
  expect(channels[0][300]).toBeCloseTo(-0.5, 5);
});

test('a file of version 2 opens with all that it stores', async () => {
  const bytes = fixture('version-2.multum');
  const { zones, voices, ...rest } = JSON.parse(strFromU8(unzipSync(bytes)['multum.json'])).instrument;
  const { instrument } = await open(bytes);
  expect(instrument).toMatchObject({
    ...rest,
    zones: zones.map(({ voice, ...zone }) => ({ ...zone, ...voices[voice] })),
  });
  expect(instrument.zones[0].stages).toHaveLength(3);
  expect(instrument.tuning.scale.name).toBe('Fifths');
});

test('saving keeps the instrument and the original audio, under safe names', async () => {
  const { instrument, files } = await open(VERSION_1);
  const [sample] = Object.values(instrument.samples);
  sample.name = '../../a:b\n.flac';
  const listening = { ...DEFAULT_LISTENING, modeA: 'sinc' as const };
  const saved = await bytesOfBlob(
    await writePatch({ instrument, listening, files: { ...files, unused: new Blob(['x']) } }, context),
  );
  expect(Object.keys(unzipSync(saved))).toEqual(['multum.json', 'audio/1 a_b_.flac']);
  const reopened = await open(saved);
  expect(reopened).toMatchObject({ instrument, listening });
  expect(await bytesOfBlob(reopened.files[sample.fileId])).toEqual(await bytesOfBlob(files[sample.fileId]));
  await expect(writePatch({ instrument, files: {} }, context)).rejects.toThrow('is missing');
});

test('a parameter that is absent starts at its initial value, and one out of range is held to it', async () => {
  const { parameters } = (await open(edited('"volumeDb":0,"velocitySensitivity":1', '"volumeDb":99')))
    .instrument;
  expect(parameters).toMatchObject({ volumeDb: 12, velocitySensitivity: 1 });
});

test.each([
  ['"version":1', '"version":3', 'saved.multum: it was saved by a newer Multum'],
  ['"version":1', '"version":', 'multum.json is damaged'],
  ['"root":69', '"root":"A"', 'zones.0.root'],
  ['"root":69', '"root":1e999', 'zones.0.root'],
  [/"sampleId":"[^"]*"/, '"sampleId":"constructor"', 'its sample is missing'],
  [/"velocityCurve":\w+/, '"velocityCurve":99', 'curves is missing'],
  ['"frames":2400', '"frames":10', 'outside its sample'],
  ['"frames":2400', '"frames":4000000000', 'too long: 4,000,000,000 frames'],
  ['"frames":2400', '"frames":4000000000000', 'too much audio'],
  ['"audio/', '"elsewhere/', 'is missing from it'],
])('refuses %s as %s', (from, to, message) => expect(open(edited(from, to))).rejects.toThrow(message));
