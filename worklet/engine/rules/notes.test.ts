import { expect, test } from 'vitest';
import { RATE, heardKeys, levelDb, peakOf, rig, semitonesOf, tone, type ZoneSpec } from '../testing/rig';

const PITCHES = [500, 1000, 1500];

/** Three zones that are told apart by pitch, whichever key plays them. */
async function zonesRig(...zones: Partial<ZoneSpec>[]) {
  const all = await rig(zones.map((zone, i) => ({ ...tone(PITCHES[i]), keyTrackingCents: 0, ...zone })));
  const heard = () => {
    const block = all.settled();
    return [...PITCHES.keys()].filter((i) => levelDb(block, PITCHES[i]) > -70);
  };
  const tap = (key = 60, velocity = 127) => {
    all.on(key, velocity);
    const indices = heard();
    all.off(key);
    return indices;
  };
  return { ...all, heard, tap };
}

test('ranges of keys and velocities choose zones, and overlapping ones are layered', async () => {
  const { tap } = await zonesRig(
    { keys: [0, 59] },
    { keys: [59, 127], velocities: [1, 63] },
    { velocities: [64, 127] },
  );
  expect([tap(59, 63), tap(60, 63), tap(60, 64)]).toEqual([[0, 1], [1], [2]]);
});

test('a round robin takes turns on each key, and random zones share the notes', async () => {
  const turns = await zonesRig(...[1, 2, 3].map((position) => ({ sequence: { position, length: 3 } })));
  expect([60, 60, 61, 60, 60].flatMap((key) => turns.tap(key))).toEqual([0, 1, 0, 2, 0]);
  const random = await zonesRig({ random: [0, 0.25] }, { random: [0.25, 1] });
  const picks = Array.from({ length: 60 }, () => random.tap().join());
  expect(new Set(picks)).toEqual(new Set(['0', '1']));
  expect(Math.abs(picks.filter((pick) => pick === '0').length - 15)).toBeLessThan(10);
});

test('a key switch chooses a zone, and is silent itself', async () => {
  const switched = (key: number): Partial<ZoneSpec> => ({
    keySwitch: { keys: [24, 25], last: [key, key], down: null, up: null, previous: null },
  });
  const { tap } = await zonesRig(switched(24), switched(25));
  expect([24, 60, 25, 60, 61].map((key) => tap(key))).toEqual([[], [0], [], [1], [1]]);
});

test('a release trigger waits for the pedal, and a release-key trigger does not', async () => {
  const long = (hertz: number) =>
    Float32Array.from({ length: 0.7 * RATE }, (_, i) => 0.1 * Math.sin((2 * Math.PI * hertz * i) / RATE));
  const { on, off, cc, heard } = await zonesRig(
    {},
    { trigger: 'release', audio: long(1000) },
    { trigger: 'release-key', audio: long(1500) },
  );
  on(60);
  cc(64, 127);
  expect(heard()).toEqual([0]);
  off(60);
  expect(heard()).toEqual([0, 2]);
  cc(64, 0);
  expect(heard()).toEqual([1]);
  expect(heard()).toEqual([]);
});

test('a zone chokes the earlier notes of its group, and not its own layers', async () => {
  const { on, heard } = await zonesRig(
    { keys: [46, 46], group: 1, chokedBy: 1 },
    { keys: [42, 42], group: 1, chokedBy: 1 },
    { keys: [42, 42], group: 1, chokedBy: 1 },
  );
  on(46);
  expect(heard()).toEqual([0]);
  on(42);
  expect(heard()).toEqual([1, 2]);
});

test.each(['mono', 'legato'] as const)(
  '%s plays the last key, and returns to one still held',
  async (voiceMode) => {
    const { sampler, on, off, settled } = await rig(tone(), { voiceMode });
    const steps = [() => on(60), () => on(64), () => on(67), () => off(64), () => off(67), () => off(60)];
    expect(steps.map((step) => (step(), heardKeys(settled(), [60, 64, 67])))).toEqual([
      [60],
      [64],
      [67],
      [67],
      [60],
      [],
    ]);
    expect(sampler.voiceCount).toBe(0);
  },
);

test.each([
  ['mono', 0.1],
  ['legato', 0.025],
] as const)('an overlapping key in %s peaks at %d', async (voiceMode, peak) => {
  const { on, render, settled } = await rig(tone(), { voiceMode, decaySeconds: 0.3, sustain: 0.25 });
  on(60);
  settled();
  on(64);
  expect(peakOf(render(1024)) / peak).toBeCloseTo(1, 0);
});

test.each(['poly', 'mono', 'legato'] as const)(
  'in %s a glide takes its time, straight in pitch',
  async (voiceMode) => {
    const { on, off, render, settled } = await rig(tone(), {
      voiceMode,
      glideSeconds: 0.8,
      releaseSeconds: 0.005,
    });
    on(55);
    expect(semitonesOf(settled())).toBeCloseTo(-5, 2);
    on(79);
    off(55);
    render(0.4 * RATE - 256);
    expect(semitonesOf(render(512))).toBeCloseTo(7, 1);
    expect(semitonesOf(settled())).toBeCloseTo(19, 2);
  },
);
