// What the first release stored of its factory sounds. Never make the fixture or the figures again.
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { readSong, writeSong } from '../../formats/midi-file';
import { readPatch } from '../../formats/multum-file';
import { context, fileOf, fixture } from '../../formats/testing/files';
import { FACTORY_SOUND_IDS } from '../../instrument/factory-sounds';
import { CONTROL_IDS, CONTROLS } from '../../instrument/parameters';
import { peakDb, playerOf, soundOf } from '../../worker/factory/testing/listen';
import { parseTake } from '../takes/stored-take';
import { NO_ALLOWANCE, surplus } from './allowance';
import { decodeText } from './stored-form';

const FILE = fixture('first-square-lead.multum');
const stored = JSON.parse(strFromU8(unzipSync(FILE)['multum.json']));
/** That release's RMS in each 50 ms, with key 57 down for 0.1 s. It was silent from 0.35 s on. */
const LEVELS_DB = [-16.96, -16.69, -22.38, -38.2, -54.21];

const fromFile = async () => (await readPatch(fileOf('lead.multum', FILE), context)).patch;
/** The database and the journal hold the same text, beside the audio. */
const fromStorage = async () =>
  decodeText('lead', JSON.stringify(stored.instrument), (await fromFile()).files);

const NOTE = [
  { seconds: 0, midi: [0x90, 57, 100] },
  { seconds: 0.1, midi: [0x80, 57, 0] },
];
const firstKnobs = CONTROL_IDS.filter((id) => id in stored.instrument.parameters || id === 'modeA');
const TAKE = {
  name: 'Take 1',
  seconds: 1,
  events: [
    ...firstKnobs.map((control) => ({
      seconds: 0,
      control,
      value: stored.instrument.parameters[control] ?? CONTROLS[control].initial,
    })),
    ...NOTE,
  ],
};

async function perform(patch, events) {
  const { sampler, render } = await playerOf(patch);
  await sampler.setSong({ name: '', seconds: 1, events });
  return (await render(1))[0];
}

test.each([
  ['a file', fromFile],
  ['the browser', fromStorage],
])('a factory sound from %s is dry and as it was, though its recipe has changed', async (_, open) => {
  const sound = await perform(await open(), NOTE);
  LEVELS_DB.forEach((db, i) => {
    const power = sound.subarray(2400 * i, 2400 * (i + 1)).reduce((sum, value) => sum + value * value, 0);
    expect(decibels(Math.sqrt(power / 2400))).toBeCloseTo(db, 1);
  });
  expect(peakDb([sound.subarray(17_000)])).toBeLessThan(-140);
});

test.each([
  [
    'the browser',
    async () => {
      const take = { id: 'a', recordedAtMs: 0, instrumentName: 'Square Lead', sampleRate: 48000, song: TAKE };
      return parseTake({ version: 1, take });
    },
  ],
  ['a MIDI file', () => readSong(fileOf('take.mid', writeSong(TAKE)))],
])('a take from %s stays dry on a sound that now has effects', async (_, open) => {
  const patch = await soundOf('square');
  const tailDb = async (events) => peakDb([(await perform(patch, events)).subarray(24_000)]);
  expect(await tailDb(NOTE)).toBeGreaterThan(-70);
  expect(await tailDb((await open()).song.events)).toBeLessThan(-100);
});

test('a sound that no recipe makes any more is kept, and today’s make way', async () => {
  const opened = (name: string, zoneCount: number) =>
    ({
      id: `${name} ${zoneCount}`,
      state: 'opened',
      name,
      zoneCount,
      bytes: zoneCount,
      fileIds: [],
    }) as never;
  const patches = await Promise.all(FACTORY_SOUND_IDS.map(soundOf));
  const todays = patches.map(({ instrument }) => opened(instrument.name, instrument.zones.length));
  expect(surplus([...todays, opened('Tine Piano', 15), opened('Drum Kit', 19)], NO_ALLOWANCE)).toEqual(
    todays,
  );
});
