import { expect, test } from 'vitest';
import { encodeEvents } from './events';
import { liveRig } from './testing/live-rig';
import { clickDb, heardKeys, levelDb, patchOf, RATE, tone } from './testing/rig';

async function playing(...timed: [seconds: number, midi: number[], port?: number][]) {
  const live = await liveRig(patchOf([tone()]), { slots: 64 });
  const events = timed.map(([seconds, midi, port]) => ({ seconds, midi, port }));
  live.engine.sequencer.setSong(encodeEvents(events, RATE), 10 * RATE);
  live.engine.sequencer.play();
  return {
    live,
    sequencer: live.engine.sequencer,
    settled: async () => (await live.render(30), live.render(64)),
  };
}

test('a muted channel fades out, also under its pedal, and the same channel of another port plays on', async () => {
  const { sequencer, settled } = await playing(
    [0, [0xb0, 64, 127], 1],
    [0, [0x90, 60, 127], 1],
    [0, [0x90, 67, 127]],
  );
  expect(heardKeys(await settled(), [60, 67])).toEqual([60, 67]);
  sequencer.mute([16]);
  expect(heardKeys(await settled(), [60, 67])).toEqual([67]);
});

test('muting does not click', async () => {
  const { live, sequencer, settled } = await playing([0, [0x90, 60, 127]]);
  const before = await settled();
  sequencer.mute([0]);
  expect(clickDb(Float32Array.from([...before, ...(await live.render(10))]))).toBeLessThan(-50);
});

test('a muted channel starts no note, and follows its controllers', async () => {
  const { live, sequencer, settled } = await playing(
    [0.01, [0x90, 67, 127]],
    [0.02, [0xb0, 7, 50]],
    [0.3, [0x90, 60, 127]],
  );
  const unmuted = await playing([0, [0xb0, 7, 50]], [0, [0x90, 60, 127]]);
  sequencer.mute([0]);
  await settled();
  expect(live.engine.voices.count).toBe(0);
  sequencer.mute([]);
  const levels = [levelDb(await settled(), 1000), levelDb(await unmuted.settled(), 1000)];
  expect(levels[0]).toBeCloseTo(levels[1], 1);
  expect(levels[0]).toBeLessThan(-6);
});
