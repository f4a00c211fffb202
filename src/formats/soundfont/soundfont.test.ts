import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { writeWav } from '../audio/wav-writer';
import { expectSoundOrRefusal, mutations } from '../library/testing/mutations';
import { quietContext, RATE, sine } from '../library/testing/support';
import { decodeSample } from '../testing/decode';
import { readPreset, readSoundFont, selectPreset } from '.';
import {
  bankFile,
  range,
  writeBank,
  type TestBank,
  type TestSample,
  type TestZone,
} from './testing/bank-writer';

const tones: TestSample[] = [{ data: sine(440), root: 69, loop: [100, 1100] }, { data: sine(660) }];
const onePreset = (
  zones: TestZone[],
  presetZones: TestZone[] = [{ instrument: 0 }],
  samples = tones,
): TestBank => ({
  samples,
  instruments: [zones],
  presets: [{ zones: presetZones }],
});
const open = async (bank: TestBank) => (await readSoundFont(bankFile(bank), quietContext)).patch;
const zonesOf = async (...bank: Parameters<typeof onePreset>) =>
  (await open(onePreset(...bank))).instrument.zones;

const threePresets: TestBank = {
  samples: tones,
  instruments: [[{ sampleID: 0 }], [{ sampleID: 1 }]],
  presets: [
    { name: 'Kit', bank: 128, program: 0, zones: [{ instrument: 0 }] },
    { name: 'Second', program: 9, zones: [{ instrument: 1 }] },
    { name: 'First', program: 4, zones: [{ instrument: 0 }] },
  ],
};

describe('SoundFont presets', () => {
  it('are listed by bank and program, and only the first is prepared', async () => {
    const { instrument } = await open(threePresets);
    expect(instrument.bank?.presets).toEqual([
      { name: 'First', bank: 0, program: 4 },
      { name: 'Second', bank: 0, program: 9 },
      { name: 'Kit', bank: 128, program: 0 },
    ]);
    expect(Object.values(instrument.samples).map(({ name }) => name)).toEqual(['tone 0']);
    expect(instrument.controllers).toEqual([{ controller: 7, value: 100, label: null }]);
  });

  it('are chosen by bank and program', async () => {
    const read = (program: number) =>
      readSoundFont(bankFile(threePresets), quietContext, { bank: 128, program });
    expect((await read(0)).patch.instrument.bank?.selected).toBe(2);
    await expect(read(1)).rejects.toThrow('test.sf2: it has no preset 128:1; its first is 0:4');
  });

  it("replace the instrument's zones and leave its knobs", async () => {
    const { instrument, files } = await open(threePresets);
    const turned = { ...instrument, parameters: { ...instrument.parameters, volumeDb: -7 } };
    const { patch } = await selectPreset({ instrument: turned, files }, 1, quietContext);
    expect(Object.values(patch.instrument.samples).map(({ name }) => name)).toEqual(['tone 1']);
    expect(patch).toMatchObject({
      instrument: { bank: { selected: 1 }, parameters: { volumeDb: -7 } },
      files,
    });
  });

  it('share their samples, and do not read the file again', async () => {
    const { instrument, files } = await open(threePresets);
    const [[fileId, blob]] = Object.entries(files);
    const slice = vi.spyOn(blob, 'slice');
    expect((await readPreset(blob, fileId, 2, quietContext)).samples).toEqual(instrument.samples);
    expect(slice).not.toHaveBeenCalled();
  });
});

describe('SoundFont zones', () => {
  it("take what they lack from the global zone, and add the preset's offsets", async () => {
    const zones = await zonesOf(
      [
        { fineTune: 10, pan: 100, keyRange: range(40, 80) },
        { sampleID: 0 },
        { keyRange: range(0, 55), fineTune: 20, sampleID: 0 },
      ],
      [
        { coarseTune: 1, pan: 50 },
        { keyRange: range(50, 127), velRange: range(0, 99), pan: 150, overridingRootKey: 3, instrument: 0 },
      ],
    );
    expect(zones).toMatchObject([
      { keys: [50, 80], velocities: [1, 99], tuneCents: 110, pan: 0.5, root: 69 },
      { keys: [50, 55], tuneCents: 120 },
    ]);
  });

  it('count loops from their own sample, and end them before the frame that is named', async () => {
    const offsets = {
      startAddrsOffset: 5,
      endAddrsOffset: -800,
      startloopAddrsOffset: 10,
      endloopAddrsOffset: -10,
    };
    const zones = await zonesOf(
      [
        { sampleModes: 3, ...offsets, sampleID: 1 },
        { sampleModes: 2, sampleID: 1 },
      ],
      undefined,
      tones.toReversed(),
    );
    expect(zones).toMatchObject([
      { start: 5, end: 4000, loopMode: 'until-release', loop: { start: 110, end: 1090 } },
      { loopMode: 'off' },
    ]);
  });

  it('join a stereo pair, but not two sides that differ', async () => {
    const samples = [
      { data: sine(660), type: 2 },
      { data: sine(440), type: 4 },
    ];
    const pair = (fineTune: number) => [
      { pan: 500, sampleID: 0 },
      { pan: -500, fineTune, sampleID: 1 },
    ];
    const { instrument } = await open(onePreset(pair(0), undefined, samples));
    expect(Object.values(instrument.samples)).toMatchObject([{ bankIndices: [1, 0], channelCount: 2 }]);
    expect(await zonesOf(pair(5), undefined, samples)).toHaveLength(2);
  });

  it("are left out with a warning when their sample is in a sound card's ROM", async () => {
    const bank = onePreset([{ sampleID: 0 }, { sampleID: 1 }], undefined, [
      { ...tones[0], type: 0x8001 },
      tones[1],
    ]);
    const { patch, warnings } = await readSoundFont(bankFile(bank), quietContext);
    expect([patch.instrument.zones.length, warnings]).toEqual([1, [expect.stringMatching(/ROM: tone 0$/)]]);
  });
});

describe('SoundFont samples', () => {
  const largestError = async (bank: TestBank) => {
    const { instrument, files } = await open(bank);
    const [sample] = Object.values(instrument.samples);
    const [channel] = (await decodeSample(sample, files)).channels;
    expect([sample.frames, channel.length]).toEqual([4800, 4800]);
    return Math.max(...sine(660).map((value, i) => Math.abs(value - channel[i])));
  };

  it('are read in 16 and 24 bits', async () => {
    expect(await largestError(onePreset([{ sampleID: 1 }]))).toBeLessThanOrEqual(2 ** -15);
    expect(await largestError({ ...onePreset([{ sampleID: 1 }]), is24Bit: true })).toBeLessThanOrEqual(
      2 ** -23,
    );
  });

  it('that are compressed count their place in bytes, and their loop from their own start', async () => {
    // Any audio file takes the path of SF3's Ogg Vorbis, and this one can be compared exactly.
    const file = writeWav({ sampleRate: RATE, channels: [sine(660)] }, { format: 'f32' });
    const packed: TestSample = { data: new Uint8Array(await file.arrayBuffer()), loop: [7, 700] };
    const bank = onePreset([{ sampleModes: 1, sampleID: 1 }], undefined, [
      { data: new Uint8Array(333) },
      packed,
    ]);
    expect(await largestError(bank)).toBe(0);
    expect((await open(bank)).instrument.zones[0].loop).toMatchObject({ start: 7, end: 700 });
  });
});

describe('SoundFont limits', () => {
  const many = (count: number, zone: TestZone) => Array<TestZone>(count).fill(zone);

  it('reads a preset of 5,000 zones', async () => {
    expect(await zonesOf(many(500, { sampleID: 0 }), many(10, { instrument: 0 }))).toHaveLength(5000);
  });

  it.each([200, 20_000])('refuses %i zones that each stand for as many', async (count) => {
    await expect(zonesOf(many(count, { sampleID: 0 }), many(count, { instrument: 0 }))).rejects.toThrow(
      /^test.sf2: .*too many zones/,
    );
  });

  it('opens samples that overlap to far more audio than the file holds', async () => {
    const long = { data: new Float32Array(200_000) };
    const bytes = writeBank(
      onePreset(
        many(2000, {}).map((_, sampleID) => ({ sampleID })),
        undefined,
        [long, ...Array(1999).fill({ data: sine(440, 0) })],
      ),
    );
    for (let row = 2; row <= 2001; row++)
      new DataView(bytes.buffer).setUint32(bytes.length - 46 * row + 20, 0);
    const { patch } = await readSoundFont({ path: 'test.sf2', blob: new Blob([bytes]) }, quietContext);
    const frames = Object.values(patch.instrument.samples).reduce((sum, sample) => sum + sample.frames, 0);
    expect(frames).toBeGreaterThanOrEqual(2000 * 200_000);
  });

  it('gives a valid instrument or our own error when cut or mutated', async () => {
    const data = sine(1000, 0.001);
    const modulators: TestZone['modulators'] = [
      [0x0502, 'initialAttenuation', 500],
      [0x0281, 'sustainVolEnv', 300, 2],
    ];
    const original = writeBank({
      samples: [{ data, loop: [4, 40] }, { data }],
      instruments: [
        [
          { modulators, releaseVolEnv: 0 },
          { keyRange: range(0, 60), sampleModes: 1, initialFilterFc: 9000, sampleID: 0 },
          { pan: 500, sampleID: 1 },
        ],
      ],
      presets: [
        { zones: [{ modulators, coarseTune: 2 }, { instrument: 0 }] },
        { zones: [{ instrument: 0 }] },
      ],
    });
    const readAll = async (blob: Blob) => {
      const result = await readSoundFont({ path: 'test.sf2', blob }, quietContext);
      for (const sample of Object.values(result.patch.instrument.samples)) {
        expect((await decodeSample(sample, result.patch.files)).channels[0]).toHaveLength(sample.frames);
      }
      return result;
    };
    const property = fc.asyncProperty(mutations(original), (bytes) =>
      expectSoundOrRefusal(readAll(new Blob([bytes]))),
    );
    await fc.assert(property, { seed: 5, numRuns: 400 });
  });
});
