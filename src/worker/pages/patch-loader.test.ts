import { expect, test } from 'vitest';
import { liveRig } from '../../../worklet/engine/testing/live-rig';
import { madeUpContext, patchOf, peakOf, RATE, type ZoneSpec } from '../../../worklet/engine/testing/rig';
import { noise } from '../../dsp/testing/signals';
import { FileError } from '../../instrument/file-error';
import { createJobContext } from '../job-context';
import { playingOf } from './playing';

const AUDIO = noise(2 * RATE, 0.1);
/** A zone for each key, each with a sample of its own. */
const keysFrom = (low: number, count: number, extra: Partial<ZoneSpec> = {}): ZoneSpec[] =>
  Array.from({ length: count }, (_, i) => {
    const audio = [AUDIO, AUDIO];
    return { id: `${low + i}`, audio, keys: [low + i, low + i], root: low + i, ...extra };
  });

async function prepared(zones: ZoneSpec[], slots: number) {
  const live = await liveRig(patchOf(zones), { slots, prepares: 'first' });
  await live.prepared();
  live.delay = () => Infinity;
  /** For how many quanta a key sounds from the start with no help from the worker. */
  async function headQuanta(key: number, velocity = 127) {
    live.midi(0x90, key, velocity);
    let quanta = 0;
    while (quanta < 700 && peakOf(await live.render(1)) > 0) quanta++;
    live.midi(0xb0, 120, 0);
    await live.render(4);
    return quanta;
  }
  return Object.assign(live, { headQuanta });
}

test('an instrument that fits is whole when it has loaded, and never asks for a page', async () => {
  const zones = keysFrom(60, 2);
  const live = await liveRig(patchOf(zones), {
    slots: 400,
    prepares: 'first',
    controls: { bendRangeSemitones: 48 },
  });
  expect(live.reports).toEqual([{ fraction: 1, waitingKeys: [], isWhole: true }]);
  live.delay = () => expect.unreachable('a page was asked for');
  live.midi(0x90, 60, 127);
  live.midi(0xe0, 127, 127);
  expect(peakOf(await live.render(40))).toBeGreaterThan(0.01);
});

test('a larger one plays from the middle keys outwards, while the rest is prepared', async () => {
  const zones = keysFrom(30, 64);
  const live = await liveRig(patchOf(zones), { slots: 400, prepares: 'first' });
  const [{ fraction, waitingKeys, isWhole }] = live.reports;
  expect([fraction < 0.5, isWhole]).toEqual([true, false]);
  expect([30, 62, 93].map((key) => waitingKeys.includes(key))).toEqual([true, false, true]);
  await live.prepared();
  expect(live.reports.at(-1)).toEqual({ fraction: 1, waitingKeys: [], isWhole: false });
});

// The counts leave the last parcel more or less full.
test.each([23, 24, 25, 26])(
  'with one of %i files stalled, the other keys get ready and edits go on',
  async (count) => {
    const patch = patchOf(keysFrom(50, count));
    const { samples, zones } = patch.instrument;
    const context = madeUpContext();
    const readerOf: typeof context.readerOf = (sample, files) =>
      sample === samples[zones[0].sampleId]
        ? { read: () => new Promise(() => {}) }
        : context.readerOf(sample, files);
    const live = await liveRig(patch, { slots: 400, prepares: 'first', context: { ...context, readerOf } });
    await expect.poll(() => live.reports.at(-1)?.waitingKeys, { timeout: 5000 }).toEqual([50]);
    const edited = { ...patch, instrument: { ...patch.instrument, zones: zones.slice(0, -1) } };
    await live.loader.load(edited, [], playingOf({}), context);
    expect(live.loader.loaded.patch).toBe(edited);
  },
);

test.each([
  ['forwards', {}],
  ['from an offset', { start: 30_000 }],
  ['in reverse', { reverse: true }],
  ['two octaves up', { root: 36 }],
  [
    'from a random offset',
    { routes: [{ target: 'startFrames', amount: 20_000, inputs: [{ source: 133, curve: null }] }] },
  ],
])('the first quarter second of a zone that plays %s is kept', async (_, extra) => {
  const zones = keysFrom(60, 4, extra as Partial<ZoneSpec>);
  const live = await prepared(zones, 120);
  for (const key of [60, 63]) expect(await live.headQuanta(key)).toBeGreaterThanOrEqual(90);
  expect(live.reports.at(-1)!.isWhole).toBe(false);
});

test('so is a short loop', async () => {
  const zones = keysFrom(60, 8, {
    loopMode: 'until-release',
    loop: { start: 9000, end: 30_000, type: 'forward' },
  });
  expect(await (await prepared(zones, 120)).headQuanta(60)).toBe(700);
});

test('heads are kept in the forms that slots A and B read, and where room is short, in that of A', async () => {
  const headsOf = async (slots: number) => {
    const live = await prepared(keysFrom(60, 12, { root: 42 }), slots);
    const quanta = [];
    for (const [modeA, heard] of [
      ['mip-hq', 'mip-hq'],
      ['mip-hq', 'linear'],
      ['mip', 'mip'],
    ] as const) {
      await live.loader.setPlaying(playingOf({ modeA }));
      await live.prepared();
      live.setControls({ modeA: heard });
      quanta.push(await live.headQuanta(60));
    }
    return quanta.map((count) => count > 10);
  };
  expect(await headsOf(500)).toEqual([true, true, true]);
  expect(await headsOf(18)).toEqual([true, false, true]);
});

test('heads are shortened to fit, and then the likeliest zones and those played lately keep theirs', async () => {
  const zones = [
    ...keysFrom(50, 24),
    ...keysFrom(50, 24, { velocities: [1, 9] }).map((zone) => ({ ...zone, id: `soft ${zone.id}` })),
  ];
  for (const zone of zones.slice(0, 24)) zone.velocities = [10, 127];
  const shortened = await (await prepared(zones, 220)).headQuanta(50);
  expect([shortened >= 45, shortened < 90]).toEqual([true, true]);

  const live = await prepared(zones, 36);
  expect(await live.headQuanta(50)).toBeGreaterThan(20);
  live.delay = () => 0;
  for (const key of [62, 51, 52, 53, 54]) await live.headQuanta(key, 5);
  live.delay = () => Infinity;
  expect([await live.headQuanta(62, 5), await live.headQuanta(61, 5)].map((quanta) => quanta > 20)).toEqual([
    true,
    false,
  ]);
});

test('instruments that replace each other share the same slots', async () => {
  const live = await prepared(keysFrom(60, 2), 1000);
  const { pool } = live.engine;
  const ownPages = pool.readyCount;
  for (const low of [10, 20, 30]) {
    const zones = keysFrom(low, 2);
    await live.load(patchOf(zones));
  }
  expect([pool.readyCount, pool.capacity]).toEqual([ownPages, 2 * ownPages]);
});

test('a load that is cancelled, even on a stalled drive, or of which nothing can be read, leaves the instrument before whole', async () => {
  const zones = keysFrom(60, 2);
  const context = madeUpContext();
  const next = patchOf(keysFrom(10, 2));
  let readNext: (() => Promise<void>) | undefined;
  const live = await liveRig(patchOf(zones), {
    slots: 320,
    prepares: 'first',
    context: {
      ...context,
      onTrouble: () => {},
      readerOf: (sample, files) =>
        readNext && sample.fileId in next.files ? { read: readNext } : context.readerOf(sample, files),
    },
  });
  const step = async ({ fraction }) => (fraction > 0.8 ? Promise.reject(new Error('Cancelled')) : undefined);
  await expect(live.loader.load(next, [], playingOf({}), { ...context, step })).rejects.toThrow('Cancelled');
  readNext = () => Promise.reject(new FileError('next', 'it is gone'));
  await expect(live.load(next)).rejects.toThrow('it is gone');
  const stalled = new AbortController();
  readNext = () => new Promise(() => stalled.abort(new Error('Cancelled')));
  await expect(live.loader.load(next, [], playingOf({}), createJobContext(stalled))).rejects.toThrow(
    'Cancelled',
  );
  await live.prepared();
  live.delay = () => expect.unreachable('a page was asked for');
  live.midi(0x90, 60, 127);
  expect(peakOf((await live.render(700)).subarray(-128))).toBeGreaterThan(0.01);
});
