import { describe, expect, test } from 'vitest';
import { NEUTRAL_PARAMETERS } from '../../instrument/parameters';
import { packInstrument } from '../../instrument/packed';
import { parseInstrument } from '../../instrument/schema';
import { neutralZone, type Zone } from '../../instrument/zone';
import { context, fileOf, floatWav, noise, note, smpl } from '../testing/files';
import { mapFiles } from '.';
import { readNameMarks } from './name-marks';

const HIT = floatWav(noise(200));

/** The zones by file name. A bare name stands for a burst of noise. */
async function map(...files: (string | [string, Uint8Array])[]) {
  const inputs = files.map((file) =>
    typeof file === 'string' ? fileOf(`${file}.wav`, HIT) : fileOf(`${file[0]}.wav`, file[1]),
  );
  const { patch, warnings } = await mapFiles(inputs, context);
  const { zones, samples } = parseInstrument(packInstrument(patch.instrument));
  const describeZones = (text: (zone: Zone) => string) =>
    Object.fromEntries(zones.map((zone) => [samples[zone.sampleId].name.slice(0, -4), text(zone)]));
  return {
    ...patch.instrument,
    warnings,
    roots: describeZones(({ root, rootFrom }) => `${+root.toFixed(1)} ${rootFrom}`),
    places: describeZones(
      ({ keys, velocities, sequence }) =>
        `${keys.join('-')} v${velocities.join('-')} ${sequence.position}/${sequence.length}`,
    ),
  };
}

describe('names', () => {
  test.each([
    ['Piano C#4', { note: 61 }],
    ['bass_Eb3_pp', { note: 51, velocity: 2 }],
    ['PianoFs2', { note: 42 }],
    ['EPC#4', { note: 61 }],
    ['HORN_BB2', { note: 46 }],
    ['D#1v13', { note: 27, velocity: 13 }],
    ['db4mp', { note: 61, velocity: 4 }],
    ['Piano.ff.A0', { note: 21, velocity: 7 }],
    ['B3 organ G4 rr2', { note: 67, roundRobin: 2 }],
    ['sub C-1', { note: 0 }],
    ['harp-f3-v2-rr10', { note: 53, velocity: 2, roundRobin: 10 }],
    ['harp_C4v2rr3', { note: 60, velocity: 2, roundRobin: 3 }],
    ['SnareHard', { velocity: 7, isDrum: true }],
    ['sample2', { note: null }],
    ['PAD1', { note: null }],
    ['Pad B12', { note: null }],
    ['a3f9c2e1', { note: null }],
    ['loop 090 bpm', { numbers: [] }],
    ['rev2', { velocity: null }],
  ])('%s', (name, marks) => expect(readNameMarks(`${name}.wav`)).toMatchObject(marks));
});

describe('one file', () => {
  test('is a neutral instrument with its root and loop', async () => {
    const { name, zones, parameters } = await map(['Flute A3', floatWav(note(40), smpl(72, 0, [0, 10, 99]))]);
    const [{ id, sampleId }] = zones;
    const own = {
      root: 72,
      rootFrom: 'file',
      loopMode: 'continuous',
      loop: { start: 10, end: 100, type: 'forward' },
    };
    expect([name, parameters]).toEqual(['Flute A3', NEUTRAL_PARAMETERS]);
    expect(zones).toEqual([{ ...neutralZone(id, sampleId, { frames: 8820 }), ...own }]);
  });

  test.each([
    ['flute A3', note(40), '57 name'],
    ['flute_060', note(40), '60 name'],
    ['flute 40', note(40), '40 name'],
    ['flute 120', note(40.3), '40.3 detected'],
    ['flute_001', note(40), '40 detected'],
    ['kick', note(40), '60 default'],
    ['rain', noise(), '60 default'],
  ])('finds the root of %s', async (name, values, root) => {
    expect((await map([name, floatWav(values)])).roots).toEqual({ [name]: root });
  });
});

describe('several files', () => {
  test('share the keys by stored, named and detected roots', async () => {
    const { roots, places } = await map(['x', floatWav(noise(), smpl(48))], 'y C4', [
      'z',
      floatWav(note(67)),
    ]);
    expect(roots).toEqual({ x: '48 file', 'y C4': '60 name', z: '67 detected' });
    expect(places).toEqual({ x: '0-53 v1-127 1/1', 'y C4': '54-63 v1-127 1/1', z: '64-127 v1-127 1/1' });
  });

  test('become velocity layers and round robins', async () => {
    const { name, places } = await map('Harp C4 ff rr2', 'Harp C4 ff rr1', 'Harp C4 pp', 'Harp C5');
    expect(name).toBe('Harp');
    expect(places).toEqual({
      'Harp C4 pp': '0-65 v1-64 1/1',
      'Harp C4 ff rr1': '0-65 v65-127 1/2',
      'Harp C4 ff rr2': '0-65 v65-127 2/2',
      'Harp C5': '66-127 v1-127 1/1',
    });
  });

  test('layers recorded at different notes get their own splits', async () => {
    expect((await map('C3 v40', 'C4 v40', 'F3 v110', 'F4 v110')).places).toEqual({
      'C3 v40': '0-53 v1-40 1/1',
      'C4 v40': '54-127 v1-40 1/1',
      'F3 v110': '0-58 v41-127 1/1',
      'F4 v110': '59-127 v41-127 1/1',
    });
  });

  test('a layer that the top notes lack is not stretched over them', async () => {
    const { places } = await map('C3 p', 'C3 f', 'C4 p', 'C4 f', 'C5 p');
    expect([places['C4 f'], places['C5 p']]).toEqual(['54-65 v65-127 1/1', '66-127 v1-127 1/1']);
  });

  test('unpitched sounds go one to a key, at their own pitch, to their end', async () => {
    const { places, zones } = await map('hit 10', 'hit 2', 'snare soft', 'snare hard', [
      'tom',
      floatWav(note(45)),
    ]);
    expect(places).toEqual({
      'hit 2': '36-36 v1-127 1/1',
      'hit 10': '37-37 v1-127 1/1',
      'snare soft': '38-38 v1-64 1/1',
      'snare hard': '38-38 v65-127 1/1',
      tom: '39-39 v1-127 1/1',
    });
    expect(zones.every(({ root, keys, loopMode }) => root === keys[0] && loopMode === 'one-shot')).toBe(true);
  });

  test('unpitched sounds keep clear of pitched ones', async () => {
    expect((await map('bass C1', 'scrape', 'slide')).places).toEqual({
      scrape: '22-22 v1-127 1/1',
      slide: '23-23 v1-127 1/1',
      'bass C1': '24-127 v1-127 1/1',
    });
  });

  test('numbers are notes or counts, as the whole set suggests', async () => {
    expect((await map('p_096', 'p_108')).roots).toEqual({ p_096: '96 name', p_108: '108 name' });
    expect((await map('p_001', 'p_024')).roots).toEqual({ p_001: '36 default', p_024: '37 default' });
  });

  test("one root stored in different notes is an editor's default", async () => {
    const stored = floatWav(noise(), smpl(60));
    expect((await map(['C3', stored], ['C4', stored])).roots).toEqual({ C3: '48 name', C4: '60 file' });
    expect((await map(['x soft', stored], ['x loud', stored])).roots).toEqual({
      'x soft': '60 file',
      'x loud': '60 file',
    });
  });

  test('stereo halves sound together, and release samples on release', async () => {
    const { zones } = await map('C4 L', 'C4 R', 'C4 rel');
    expect(zones.map(({ pan, trigger, sequence }) => [pan, trigger, sequence.length])).toEqual([
      [-1, 'attack', 1],
      [1, 'attack', 1],
      [0, 'release', 1],
    ]);
  });

  test('what finds no key, or cannot be read, is named and the rest plays', async () => {
    const { zones, warnings } = await map(...Array.from({ length: 130 }, (_, index) => `hit ${index + 1}`), [
      'bad',
      HIT.subarray(0, 20),
    ]);
    expect(zones.map(({ keys }) => keys[0])).toEqual([...Array(128).keys()]);
    expect(warnings).toEqual([
      expect.stringMatching(/^bad.wav: /),
      'No key was left for hit 129.wav, hit 130.wav',
    ]);
  });
});
