import { expect, test } from 'vitest';
import { USUAL_SENSITIVITY } from '../../../dsp/hits';
import { hitsWithin } from '../../../instrument/slices/cuts';
import { secondsOfBeats } from '../../../instrument/tempo';
import { createJobContext } from '../../job-context';
import { run as findHits } from '../../jobs/find-hits';
import {
  between,
  brightnessHz,
  lufs,
  openSound,
  peakDb,
  playerOf,
  RATE,
  recordingOf,
  soundOf,
} from '../testing/listen';

const PAD_KEYS = Array.from({ length: 16 }, (_, i) => 36 + i);

test('the kit has sixteen named pads, each with a sound of its own that starts at once', async () => {
  const { patch, play } = await openSound('drums');
  const { keyLabels, zones } = patch.instrument;
  expect(new Set(PAD_KEYS.map((key) => keyLabels.find((label) => label.key === key)!.label)).size).toBe(16);
  expect(new Set(PAD_KEYS.map((key) => zones.find((zone) => zone.keys[0] === key)!.sampleId)).size).toBe(16);
  for (const key of PAD_KEYS) {
    const hit = await play([key], 100, 0.1);
    expect(peakDb(hit), `key ${key}`).toBeGreaterThan(-26);
    expect(peakDb(between(hit, 0, 0.003)), `start of key ${key}`).toBeGreaterThan(peakDb(hit) - 10);
  }
});

test('all four limbs at once leave the limiter alone', async () => {
  const { play } = await playerOf(await soundOf('drums'));
  expect(peakDb(await play([36, 38, 44, 49], 127, 0.3))).toBeLessThan(-0.5);
});

test.each([42, 44])('key %i chokes the open hi-hat', async (key) => {
  const { sampler, play, render } = await openSound('drums');
  const tailDb = async (choke: boolean) => {
    await play([46], 127, 0.1);
    if (choke) sampler.midi([0x90, key, 127]);
    await render(0.25);
    return peakDb(await render(0.1));
  };
  expect(await tailDb(false)).toBeGreaterThan(-50);
  expect(await tailDb(true)).toBeLessThan(-120);
});

test.each([49, 51])('the cymbal on key %i rings for seconds, and darkens as it does', async (key) => {
  const hit = await (await openSound('drums')).play([key], 127, 2);
  const [early, late] = [between(hit, 0.1, 0.3), between(hit, 1.8, 2)];
  expect(lufs(early) - lufs(late)).toBeLessThan(30);
  expect(brightnessHz(late)).toBeLessThan(0.75 * brightnessHz(early));
});

test('the break is two bars at its tempo, with backbeats, ghost notes and a cymbal that rings through', async () => {
  const { tempoBpm } = (await soundOf('drumBreak')).instrument.parameters;
  const { channels, sampleRate } = await recordingOf('drumBreak', `Break ${tempoBpm} bpm`);
  expect([sampleRate, channels[0].length]).toEqual([RATE, secondsOfBeats(8, tempoBpm) * RATE]);
  const around = (step: number, from: number, to: number) => {
    const seconds = secondsOfBeats(step / 4, tempoBpm);
    return lufs(between(channels, seconds + from, seconds + to));
  };
  for (const step of [4, 12, 20, 28])
    expect(around(step, 0, 0.01) - around(step, -0.01, 0)).toBeGreaterThan(12);
  for (const ghost of [9, 15, 17, 25]) {
    expect(around(ghost, 0.01, 0.04) - around(ghost, -0.02, 0.01)).toBeGreaterThan(3);
    expect(around(4, 0, 0.03) - around(ghost, 0.01, 0.04)).toBeGreaterThan(8);
  }
  // Nothing is struck here, and the snare before has died away.
  expect(around(29, 0.1, 0.15)).toBeGreaterThan(around(4, 0, 0.05) - 30);
});

test('middle C plays the break at its own speed, and round again in time', async () => {
  const played = await (await openSound('drumBreak')).play([60], 100, 6);
  expect(Math.abs(lufs(played) + 27.5)).toBeLessThan(2.5);
  const [first, second] = [0, 5].map((seconds) => between(played, seconds + 0.1, seconds + 1)[0]);
  expect(peakDb([first.map((value, i) => value - second[i])])).toBeLessThan(peakDb([first]) - 60);
});

test('the break chops at every stroke, ghost notes included, and nowhere else', async () => {
  const { instrument, files } = await soundOf('drumBreak');
  const [sample] = Object.values(instrument.samples);
  const region = { start: 0, end: sample.frames, sampleRate: RATE };
  const hits = await findHits({ sample, files, ...region }, createJobContext({}));
  const steps = hitsWithin(hits, region, USUAL_SENSITIVITY).map(({ frame }) =>
    Math.round((32 * frame) / sample.frames),
  );
  const rests = [1, 5, 11, 13, 19, 21, 27, 29];
  expect(steps).toEqual([...Array(32).keys()].filter((step) => !rests.includes(step)));
});
