// Sets whose names only their sound can explain.
import { describe, expect, test } from 'vitest';
import { noteName } from '../../instrument/note-name';
import { context, fileOf, floatWav, noise, note } from '../testing/files';
import { mapFiles } from '.';

type Files = [name: string, sound: Float32Array][];

const scaled = (sound: Float32Array, gain: number) => sound.map((value) => gain * value);
const mix = (...sounds: Float32Array[]) =>
  sounds[0].map((_, i) => sounds.reduce((sum, sound) => sum + sound[i], 0));
const hit = (gain = 1) => noise(8820).map((value, i) => gain * value * Math.exp(-i / 2000));
/** Partials as `[ratio, level]`. */
const struck = (key: number, ...partials: number[][]) =>
  mix(...partials.map(([ratio, level]) => note(key + 12 * Math.log2(ratio), { harmonics: [level] })));

async function map(files: Files, ...assume: string[]) {
  const heard = new Set<string>();
  const step = async ({ label }: { label: string }) => void (label.startsWith('Mapping') && heard.add(label));
  const inputs = files.map(([name, sound]) => fileOf(`Set/${name}.wav`, floatWav(sound)));
  const { patch, assumptions, warnings } = await mapFiles(inputs, { ...context, step }, assume);
  const { zones, samples } = patch.instrument;
  const ordered = files.flatMap(
    ([name]) => zones.find(({ sampleId }) => samples[sampleId].name === `${name}.wav`) ?? [],
  );
  return {
    zones,
    warnings,
    heardCount: heard.size,
    said: assumptions.map(({ text }) => text).join(' '),
    offered: assumptions.flatMap(({ otherwise }) => otherwise.map((reading) => reading.assume)),
    roots: ordered.map(({ root }) => Math.round(root)),
    keys: ordered.map(({ keys }) => keys.join('-')),
    velocities: ordered.map(({ velocities }) => velocities.join('-')),
    turns: ordered.map(({ sequence }) => `${sequence.position}/${sequence.length}`),
  };
}

const KEYS = [48, 55, 60, 64, 72];
const named = (soundOf: (key: number) => Float32Array, semitones = 0): Files =>
  KEYS.map((key) => [`Flute ${noteName(key + semitones)}`, soundOf(key)]);
const weak = (key: number) => note(key, { harmonics: [0.02, 0.5, 0.04, 0.2] });

describe('octaves', () => {
  test.each([
    [-24, 'C2'],
    [-12, 'C3'],
    [12, 'C5'],
    [24, 'C6'],
  ])('names %i semitones off call middle C %s', async (semitones, middleC) => {
    const { roots, said, offered, warnings } = await map(named(note, semitones));
    expect([roots, offered, warnings]).toEqual([KEYS, ['middle-c=C4'], []]);
    expect(said).toContain(`“${middleC}”`);
    expect((await map(named(note, semitones), ...offered)).roots).toEqual(KEYS.map((key) => key + semitones));
  });

  test.each<[string, (key: number) => Float32Array]>([
    ['weak fundamentals', weak],
    ['no fundamentals', (key) => note(key, { harmonics: [0, 0.5, 0.08, 0.2] })],
    ['bells that hum', (key) => struck(key, [0.5, 0.4], [1, 0.3], [1.2, 0.12], [1.5, 0.05], [2, 0.2])],
    ['a strong sub-octave', (key) => struck(key, [0.5, 0.2], [1, 0.4], [1.5, 0.1], [2, 0.25])],
    ['tubular bells', (key) => struck(key, [2, 0.5], [3, 0.08], [4.2, 0.05])],
    ['one file an octave off', (key) => note(key === 60 ? 72 : key)],
  ])('a set with %s keeps its names', async (_, soundOf) => {
    expect((await map(named(soundOf))).roots).toEqual(KEYS);
  });

  test('an octave that only the periods show is offered, and a plain set needs no word', async () => {
    expect((await map(named(weak))).offered).toEqual(['middle-c=C3']);
    expect((await map(named(note))).said).toBe('');
  });

  test('the whole set moves, by the octave of its fundamentals', async () => {
    expect((await map(named((key) => (key === 60 ? hit() : weak(key)), -12))).roots).toEqual(KEYS);
  });
});

describe('numbers', () => {
  test.each([
    ['keys', 0],
    ['keys an octave off', -12],
    ['piano keys', -20],
  ])('that are %s count for files without a pitch too', async (_, offset) => {
    const keys = [24, ...KEYS, 105];
    const files: Files = keys.map((key) => [`Grand ${key + offset}`, KEYS.includes(key) ? note(key) : hit()]);
    expect((await map(files)).roots).toEqual(keys);
  });

  test.each([1, 30])('that count from %i leave the roots to the sound', async (first) => {
    expect((await map(KEYS.map((key, index) => [`Pad 0${first + index}`, note(key)]))).roots).toEqual(KEYS);
  });

  test('are the keys of bells that have no period', async () => {
    const files: Files = KEYS.map((key) => [`Bar ${key}`, struck(key, [1, 0.3], [2.76, 0.3], [5.4, 0.3])]);
    expect((await map(files)).roots).toEqual(KEYS);
  });

  test.each(['Pad-V-K', 'K_V', 'Juno 106 K V', 'V K 1', 'C7 Grand K V'])(
    'in %s are a key and a velocity',
    async (pattern) => {
      const files: Files = KEYS.flatMap((key) =>
        [60, 100].map((velocity): Files[0] => [
          pattern.replace('K', `0${key}`).replace('V', `${velocity}`),
          note(key),
        ]),
      );
      expect(await map(files)).toMatchObject({
        roots: KEYS.flatMap((key) => [key, key]),
        velocities: KEYS.flatMap(() => ['1-60', '61-127']),
      });
    },
  );

  test('can be a key, a layer and a turn', async () => {
    const takes = ['1_1', '1_2', '2_1', '2_2'];
    const files: Files = [48, 60].flatMap((key) =>
      takes.map((take): Files[0] => [`${take}_${key}`, scaled(note(key), +take[0] / 2)]),
    );
    const { velocities, turns } = await map(files);
    expect(velocities.slice(4)).toEqual(['1-64', '1-64', '65-127', '65-127']);
    expect(turns.slice(4)).toEqual(['1/2', '2/2', '1/2', '2/2']);
  });

  test('of a large set are checked against a few of its files', async () => {
    const files: Files = Array.from({ length: 40 }, (_, index) => note(45 + index, { seconds: 0.1 })).flatMap(
      (sound, index) =>
        [1, 2, 3, 4, 5].map((layer): Files[0] => [`P ${45 + index} ${layer}`, scaled(sound, layer / 5)]),
    );
    const { heardCount, zones } = await map(files);
    expect(heardCount).toBeLessThan(45);
    expect(zones.at(-1)).toMatchObject({ root: 84, velocities: [103, 127] });
    expect(
      (await map(files.map(([name]) => [`x${name.replaceAll(' ', '')}0`, hit().subarray(0, 300)])))
        .heardCount,
    ).toBeLessThan(45);
  });
});

describe('numbered takes', () => {
  const LAYERS = ['1-25', '26-51', '52-76', '77-102', '103-127'];
  const takes = (soundOf: (key: number, take: number) => Float32Array, mark = '_'): Files =>
    [48, 60].flatMap((key) =>
      [1, 2, 3, 4, 5].map((take): Files[0] => [`${noteName(key)}${mark}${take}`, soundOf(key, take)]),
    );
  const rising = takes((key, take) => scaled(note(key), take / 5));

  test('that rise in loudness are layers, unless the user says otherwise', async () => {
    expect((await map(rising)).velocities).toEqual([...LAYERS, ...LAYERS]);
    expect((await map(rising, 'takes=turns')).turns.slice(3, 6)).toEqual(['4/5', '5/5', '1/5']);
    expect((await map(rising, 'takes=sideways')).warnings).toEqual([
      expect.stringContaining('takes=sideways'),
    ]);
  });

  test('that are about equally loud take turns', async () => {
    const { turns, offered } = await map(
      takes((key, take) => scaled(note(key), [0.9, 1, 0.8, 0.95, 1][take - 1])),
    );
    expect([turns[4], offered]).toEqual(['5/5', ['takes=layers', 'takes=layers-falling']]);
  });

  test.each([
    ['softer', takes((key, take) => scaled(note(key), 1 / take))],
    ['softer under a word for a layer', takes((key, take) => scaled(note(key), 1 / take), ' v')],
    [
      'duller, though turned up',
      takes((key, take) => note(key, { harmonics: [0.15 * take, 0, 0, 0.2 / take] })),
    ],
  ])('that get %s are layers from the top', async (_, files) => {
    expect((await map(files)).velocities.slice(0, 5)).toEqual(LAYERS.toReversed());
  });

  test('from two microphones sound together', async () => {
    const files: Files = ['close', 'room'].map((microphone) => [`C4 ${microphone}`, note(60)]);
    expect((await map(files)).turns).toEqual(['1/1', '1/1']);
    expect((await map(files, 'variants=turns')).turns).toEqual(['1/2', '2/2']);
  });
});

describe('kits', () => {
  const sideBySide = (count: number) =>
    Array.from({ length: count }, (_, index) => `${36 + index}-${36 + index}`);

  test.each<[Files]>([
    [
      [
        ['808', note(31)],
        ['hat', hit()],
        ['snare', hit()],
      ],
    ],
    [
      [
        ['808 Kick C1', note(24)],
        ['snare', hit()],
      ],
    ],
    [
      [
        ['1', hit()],
        ['2', note(79)],
        ['3', hit()],
      ],
    ],
    [
      [
        ['blip', note(80)],
        ['boom', note(33)],
        ['clap', hit()],
        ['donk', note(50)],
        ['kick', note(30)],
      ],
    ],
  ])('stay kits with pitched hits: %#', async (files) => {
    const { keys, zones, offered } = await map(files);
    expect(keys).toEqual(sideBySide(files.length));
    expect(zones.every(({ root, keys, loopMode }) => root === keys[0] && loopMode === 'one-shot')).toBe(true);
    expect(offered).toContain('set=melodic');
    expect((await map(files, 'set=melodic')).keys).not.toEqual(keys);
  });

  test('a melodic set stays one with a noise in it', async () => {
    const files: Files = [
      ['a', note(48)],
      ['b', note(60)],
      ['c', hit()],
    ];
    expect((await map(files)).keys).toEqual(['37-53', '54-127', '36-36']);
  });

  test('hits that rise are layers of one drum, but not where they are different drums', async () => {
    const files: Files = [1, 2, 3].flatMap((take): Files => [
      [`snare_${take}`, hit(take / 3)],
      [`tom_${take}`, scaled(note(40 + 4 * take), take / 3)],
    ]);
    const { keys, velocities } = await map(files);
    expect(keys).toEqual(['36-36', '37-37', '36-36', '38-38', '36-36', '39-39']);
    expect([velocities[0], velocities[1], velocities[4]]).toEqual(['1-42', '1-127', '86-127']);
  });

  test('folders tell drums apart, and General MIDI’s numbers place them', async () => {
    const { zones } = await map([
      ['Kick/rr1', hit()],
      ['Kick/rr2', hit()],
      ['Snare/rr1', hit()],
    ]);
    expect(zones.map(({ keys }) => keys[0])).toEqual([36, 36, 37]);
    expect(
      (
        await map([
          ['36 Kick', hit()],
          ['38 Snare', hit()],
          ['46 Open', hit()],
        ])
      ).roots,
    ).toEqual([36, 38, 46]);
  });
});
