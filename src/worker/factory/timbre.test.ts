// The ranges marked as real were measured on recordings of a tine piano, two grands, a guitar and a bass.
import { expect, test } from 'vitest';
import { hertzOf } from './synthesis';
import { between, centsFrom, levelDb, lufs, openSound, peakDb, playerOf, soundOf } from './testing/listen';

/** How far a partial falls from the note's start to a later time. */
const fallDb = (note, hz: number, seconds: number) =>
  levelDb(between(note, 0, 0.15), hz) - levelDb(between(note, seconds, seconds + 0.15), hz);

test.each([
  // The key and its pitch, a time, and how far real fundamentals have fallen by then.
  ['tinePiano', 62, 62, 1.5, [1, 8]],
  ['tinePiano', 76, 76, 1.5, [8, 16]],
  ['feltPiano', 48, 48, 2, [12, 24]],
  ['feltPiano', 72, 72, 2, [20, 30]],
  ['nylonString', 52, 52, 1.2, [10, 40]],
  ['fingerBass', 60, 36, 2, [8, 18]],
] as const)(
  '%s on key %i dies away as a real one, and its overtones sooner',
  async (id, key, pitch, seconds, real) => {
    const note = await (await openSound(id)).play([key], 100, seconds + 0.15);
    const [first, fifth] = [1, 5].map((n) => fallDb(note, n * hertzOf(pitch), seconds));
    expect(first).toBeGreaterThan(real[0]);
    expect(first).toBeLessThan(real[1]);
    expect(fifth).toBeGreaterThan(first + 3);
  },
);

test('a soft tine is nearly a sine with a bell on top, and a hard one barks', async () => {
  const { play } = await openSound('tinePiano');
  const overDb = async (velocity: number, ratio: number) => {
    const note = await play([60], velocity, 0.2);
    return levelDb(note, ratio * hertzOf(60)) - levelDb(note, hertzOf(60));
  };
  expect(await overDb(30, 2)).toBeLessThan(-15);
  expect(await overDb(127, 2)).toBeGreaterThan(0);
  expect(await overDb(30, 7.12)).toBeGreaterThan((await overDb(30, 6)) + 6);
});

test.each([
  ['tinePiano', 36, 1.2],
  ['tinePiano', 75, 0.5],
  ['slowStrings', 46, 3.5],
] as const)('%s goes round the loop of key %i without a click', async (id, key, seconds) => {
  // A click stands out of the fourth difference, in which little is left of the tone.
  let [rest] = between(await (await openSound(id)).play([key], 100, seconds + 1), seconds, seconds + 1);
  for (let order = 0; order < 4; order++) rest = rest.slice(1).map((value, i) => value - rest[i]);
  const levels = Array.from({ length: 33 }, (_, i) => peakDb(between([rest], 0.03 * i, 0.03 * (i + 1))));
  for (let i = 1; i < levels.length; i++) expect(levels[i] - levels[i - 1]).toBeLessThan(5);
});

test('the felt piano’s partials are stretched as stiff wire’s are, and fall fast before they linger', async () => {
  const note = await (await openSound('feltPiano')).play([60], 127, 3);
  // A real middle C has a stiffness near 0.0003, which puts its sixth partial 9 cents sharp.
  const stretchedHz = 6 * hertzOf(60) * 2 ** (9 / 1200);
  expect(Math.abs(centsFrom(between(note, 0, 0.2), stretchedHz))).toBeLessThan(3);
  const [early, late] = [0, 2].map(
    (at) => lufs(between(note, at, at + 0.2)) - lufs(between(note, at + 0.7, at + 0.9)),
  );
  expect(early).toBeGreaterThan(2 * late);
});

test('dampers are slower in the bass, thud as they land, and are missing from the top keys', async () => {
  const { play, render, sampler } = await openSound('feltPiano');
  const dampedDb = async (key: number) => {
    const held = between(await play([key], 100, 0.5), 0.4, 0.5);
    await play([key], 100, 0.2);
    sampler.midi([0x80, key, 64]);
    await render(0.01);
    const voices = sampler.voiceCount;
    return { voices, db: lufs(held) - lufs(between(await render(0.29), 0.19, 0.29)) };
  };
  const [bass, middle, top] = [await dampedDb(36), await dampedDb(66), await dampedDb(96)];
  expect([bass.voices, middle.voices, top.voices]).toEqual([2, 2, 1]);
  expect(bass.db).toBeGreaterThan(15);
  expect(middle.db).toBeGreaterThan(bass.db + 6);
  expect(top.db).toBeLessThan(6);
});

test('a bell’s prime beats', async () => {
  const note = await (await openSound('bell')).play([66], 100, 2);
  const levels = Array.from({ length: 9 }, (_, i) =>
    levelDb(between(note, i / 5, i / 5 + 0.15), hertzOf(66)),
  );
  // By itself it would fall by the same amount at each step.
  const falls = levels.slice(1).map((level, i) => levels[i] - level);
  expect(Math.max(...falls) - Math.min(...falls)).toBeGreaterThan(3);
});

test('the harpsichord is dry, and linear interpolation aliases plainly on it', async () => {
  const patch = await soundOf('harpsichord');
  const [clean, linear] = await Promise.all(
    (['a', 'b'] as const).map((listenTo) => playerOf(patch, { listenTo })),
  );
  // Under the fundamental there is nothing but what has been folded down.
  const underDb = async ({ play }) => {
    const note = between(await play([74], 100, 0.5), 0.3, 0.5);
    return (
      Math.max(...Array.from({ length: 12 }, (_, i) => levelDb(note, 420 + 8 * i))) -
      levelDb(note, hertzOf(74))
    );
  };
  expect(await underDb(linear)).toBeGreaterThan(-50);
  expect(await underDb(clean)).toBeLessThan(-80);
  clean.sampler.midi([0x80, 74, 0]);
  expect(peakDb(between(await clean.render(0.7), 0.6, 0.7))).toBeLessThan(-140);
});
