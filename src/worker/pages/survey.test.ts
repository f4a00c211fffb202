import { expect, test } from 'vitest';
import { BEND_STEPS_PER_SEMITONE, OWN, packOwn } from '../../../worklet/engine/own-notes';
import { liveRig } from '../../../worklet/engine/testing/live-rig';
import { patchOf, RATE } from '../../../worklet/engine/testing/rig';
import { surveyPages } from './survey';

test('a survey follows a note’s own length, bend and cancelling', async () => {
  const patch = patchOf([
    { audio: new Float32Array(15000) },
    { audio: new Float32Array(15000), trigger: 'release' },
  ]);
  const { loader } = await liveRig(patch, { slots: 50 });
  async function pagesFor(...events: [frame: number, kind: number, value: number][]) {
    const list = events.flatMap(([frame, kind, value]) => [frame, packOwn(kind, 60, 1), value]);
    const pages = await surveyPages(loader.loaded, RATE, {
      events: Float64Array.from(list),
      from: 0,
      to: RATE,
    });
    return pages.map(({ sourceId, page }) => `${sourceId} ${page}`);
  }
  const start = [100, OWN.start, 100];
  const plain = await pagesFor(start);
  // The release comes after the sample has ended, and after the last event's own frame.
  expect((await pagesFor(start, [100, OWN.stop, 20000])).length).toBeGreaterThan(plain.length);
  expect(await pagesFor(start, [100, OWN.bend, 30 * BEND_STEPS_PER_SEMITONE])).not.toEqual(plain);
  expect([await pagesFor(start, [50, OWN.stop, 0]), await pagesFor(start, [50, OWN.stopAll, 0])]).toEqual([
    [],
    [],
  ]);
});
