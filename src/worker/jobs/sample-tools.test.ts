import { expect, test } from 'vitest';
import { madeUpContext, patchOf, RATE, type ZoneSpec } from '../../../worklet/engine/testing/rig';
import { played } from '../../dsp/testing/breaks';
import { noise } from '../../dsp/testing/signals';
import { decodeAudio } from '../../formats/testing/decode';
import { run as crop } from './crop-sample';
import { run as exportSample } from './export-sample';
import { run as findHits } from './find-hits';
import { run as findPeak } from './find-peak';

function inputOf(spec: ZoneSpec) {
  const { instrument, files } = patchOf([spec]);
  const [zone] = instrument.zones;
  return { zone, files, sample: instrument.samples[zone.sampleId], start: zone.start, end: zone.end };
}
const decoded = (blob: Blob) => decodeAudio({ path: 'a.wav', blob });
const audio = noise(3 * RATE);

test('hits at the border of two pieces are found once, counted from the start of the file', async () => {
  const times = [0.5, 4.49, 4.6, 8.5, 8.7];
  const drums = played(
    times.map((at) => [at, 'snare', 0]),
    9,
    8000,
    1,
  );
  const hits = await findHits(inputOf({ audio: drums, sampleRate: 8000, start: 4000 }), madeUpContext());
  expect(hits.map(({ frame }) => frame / 8000)).toEqual(times.map((at) => expect.closeTo(at - 0.002, 2)));
});

test('the peak is that of the trimmed part, in either channel', async () => {
  const right = audio.slice().fill(-0.8, 70_000, 70_001).fill(0.99, 0, 10);
  expect(await findPeak(inputOf({ audio: [audio, right], start: 10 }), madeUpContext())).toBeCloseTo(0.8, 6);
});

test('a crop keeps the trimmed part bit for bit, with what the crossfade of its loop reads', async () => {
  const loop = { start: 1200, end: 5000, type: 'forward' } as const;
  const input = inputOf({
    audio,
    start: 1000,
    end: 90_000,
    loopMode: 'continuous',
    loop,
    loopCrossfade: 500,
  });
  const { files, zones } = await crop(input, madeUpContext());
  expect(zones[0]).toMatchObject({ start: 300, end: 89_300, loop: { start: 500, end: 4300 }, endFade: 256 });
  expect((await decoded(Object.values(files)[0])).channels[0].join()).toBe(
    audio.subarray(700, 90_000).join(),
  );
});

test('an export has the trim, fades, level and direction if asked, and otherwise none', async () => {
  const edits = { start: 1000, end: 101_000, startFade: 2000, endFade: 70_000, reverse: true, gainDb: -20 };
  const input = { ...inputOf({ audio, ...edits }), settings: { format: 'f32', gainDb: 0 } as const };
  const framesOf = async (asEdited: boolean) =>
    (await decoded((await exportSample({ ...input, asEdited }, madeUpContext())).blob)).channels[0];
  const edited = await framesOf(true);
  expect(edited).toHaveLength(100_000);
  const gains = [0, 35_000, 80_000, 99_000].map((frame) => Math.abs(edited[frame] / audio[100_999 - frame]));
  expect(gains).toEqual([0, 0.05, 0.1, 0.05].map((gain) => expect.closeTo(gain, 5)));
  expect((await framesOf(false)).every((value, frame) => value === audio[frame])).toBe(true);
});
