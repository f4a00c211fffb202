import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEFAULT_SOUND, FACTORY_SOUND_IDS } from '../../instrument/factory-sounds';
import { packInstrument } from '../../instrument/packed';
import { bytesOf } from '../../instrument/patch-files';
import { parseInstrument } from '../../instrument/schema';
import { isStruck } from '../../instrument/zone';
import { zonesAt } from '../../instrument/zone-lookup';
import { hertzOf } from '../factory/synthesis';
import {
  between,
  brightnessHz,
  centsFrom,
  lufs,
  openSound,
  peakDb,
  playerOf,
  soundOf,
} from '../factory/testing/listen';
import { createJobContext } from '../job-context';
import { run } from './factory-sound';

const PITCHED = FACTORY_SOUND_IDS.filter((id) => id !== 'drums' && id !== 'drumBreak');
const LAYERED = ['tinePiano', 'feltPiano', 'nylonString', 'fingerBass', 'marimba', 'bell', 'drums'] as const;
const BOTH_HANDS = [36, 43, 48, 52, 55, 60, 64, 67, 72, 76];

test.each(FACTORY_SOUND_IDS)('%s is a valid instrument, and small', async (id) => {
  const { instrument, files } = await soundOf(id);
  expect(parseInstrument(JSON.parse(JSON.stringify(packInstrument(instrument))))).toEqual(instrument);
  expect(instrument.parameters.midiSends).toBe(true);
  expect(bytesOf(Object.values(files))).toBeLessThan(id === DEFAULT_SOUND ? 1.8e6 : 5.5e6);
});

describe.each(PITCHED)('%s', (id) => {
  let sound: Awaited<ReturnType<typeof openSound>>;
  beforeAll(async () => void (sound = await openSound(id)));

  test('is in tune, and as loud as the others on every key', async () => {
    const { transposeSemitones, attackSeconds } = sound.patch.instrument.parameters;
    // A section of players is heard out, since its pitch and level are those of its average.
    const [from, to] = attackSeconds > 0.1 ? [0.6, 2.4] : [0, 0.4];
    for (const key of transposeSemitones ? [60, 69, 76, 84] : [45, 52, 60, 69, 84]) {
      const note = between(await sound.play([key], 100, to), from, to);
      expect(Math.abs(lufs(note) + 27.5), `level of key ${key}`).toBeLessThan(2.5);
      expect(
        Math.abs(centsFrom(note, hertzOf(key + transposeSemitones))),
        `pitch of key ${key}`,
      ).toBeLessThan(4);
    }
  });

  test('leaves the limiter alone under ten of the hardest notes, with its effects', async () => {
    const { play } = await playerOf(sound.patch);
    expect(peakDb(await play(BOTH_HANDS, 127, 1))).toBeLessThan(-0.5);
  });

  test('has one zone for any key, velocity and turn', () => {
    const { zones } = sound.patch.instrument;
    const isPlayedOnce = (key, velocity) =>
      zonesAt(zones, key, velocity).filter((zone) => isStruck(zone) && zone.sequence.position === 1)
        .length === 1;
    fc.assert(fc.property(fc.nat(127), fc.integer({ min: 1, max: 127 }), isPlayedOnce), { seed: 15 });
  });
});

test.each(LAYERED)(
  'each layer of %s is brighter than the one under it, with no step in level',
  async (id) => {
    const { patch, play } = await openSound(id);
    for (const key of id === 'drums' ? [36, 38, 42, 45, 49] : [48, 60, 72]) {
      const tops = patch.instrument.zones
        .filter((zone) => isStruck(zone) && zone.keys[0] <= key && key <= zone.keys[1])
        .map(({ velocities }) => velocities[1])
        .filter((top) => top < 127);
      expect(tops.length).toBeGreaterThan(0);
      for (const top of tops) {
        // Each is played twice, so that both come on the same turn of a round robin.
        await play([key], top, 0);
        const soft = await play([key], top, 0.4);
        await play([key], top + 1, 0);
        const hard = await play([key], top + 1, 0.4);
        expect(Math.abs(lufs(hard) - lufs(soft)), `level of key ${key} at ${top}`).toBeLessThan(1);
        const [dull, bright] = [soft, hard].map((note) => brightnessHz(between(note, 0, 0.1)));
        expect(bright / dull, `timbre of key ${key} at ${top}`).toBeGreaterThan(1.01);
      }
    }
  },
);

test('a sound is the same each time that it is made', async () => {
  const bytes = async ({ files }) => Buffer.from(await new Blob(Object.values(files)).arrayBuffer());
  const again = await run({ id: DEFAULT_SOUND }, createJobContext({}));
  expect((await bytes(again)).equals(await bytes(await soundOf(DEFAULT_SOUND)))).toBe(true);
});
