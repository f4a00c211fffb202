import { expect, test } from 'vitest';
import { encodeCycle, type CycleEvent } from '../../../src/sampler/loop-link';
import { portOf, statusOf } from '../events';
import { scrambled } from '../random';
import { liveRig } from '../testing/live-rig';
import { patchOf, RATE, tone } from '../testing/rig';

const note = (beat: number, key: number, beats = 0.1, more = {}): CycleEvent => ({
  beat,
  beats,
  port: 0,
  midi: [0x90, key, 100],
  ...more,
});

async function looping(tempoBpm: number, events: CycleEvent[], lengthBeats: number) {
  const live = await liveRig(patchOf([tone()]), { slots: 64, controls: { tempoBpm, releaseSeconds: 0.005 } });
  const { engine } = live;
  const log: { frame: number; status: number; key: number }[] = [];
  engine.live.listener = {
    handle: (code) =>
      portOf(code) > 0 &&
      log.push({ frame: engine.clock.frame, status: statusOf(code), key: (code >> 8) & 127 }),
  };
  const set = (next: CycleEvent[]) => engine.looper.setCycle(encodeCycle(next, lengthBeats));
  const run = (quanta: number) =>
    void engine.render(new Float32Array(128 * quanta), new Float32Array(128 * quanta));
  const framesOf = (status: number, key: number) =>
    log.filter((event) => event.status === status && event.key === key).map(({ frame }) => frame | 0);
  set(events);
  engine.looper.start();
  return { live, engine, set, run, framesOf };
}

test('every note starts and ends on its nearest frame, time round after time round', async () => {
  const { run, framesOf } = await looping(293.7, [note(0, 60), note(1 / 3, 62, 0.9)], 1);
  run(4000);
  const at = (beat: number, count: number) =>
    Array.from({ length: count }, (_, round) => Math.round(((round + beat) * 60 * RATE) / 293.7));
  expect(framesOf(0x90, 60)).toEqual(at(0, 53));
  expect(framesOf(0x90, 62)).toEqual(at(1 / 3, 52));
  expect(framesOf(0x80, 62)).toEqual(at(1 / 3 + 0.9, 51));
});

test('a change of tempo under the loop carries on from the same place', async () => {
  const { live, run, framesOf } = await looping(120, [note(1, 60)], 2);
  run(125);
  live.setControls({ tempoBpm: 240 });
  run(300);
  expect(framesOf(0x90, 60)).toEqual([20000, 44000]);
});

test('a note that is replaced at any moment is neither lost nor doubled', async () => {
  const steady = [note(-0.05, 60), note(0.25, 62, 0.99)];
  const { engine, set, run, framesOf } = await looping(300, steady, 1);
  for (let step = 0; step < 600; step++) {
    const other = note((scrambled(1, step) % 90) / 100, 70 + (step % 5), 0.9, { port: step % 2 });
    set([...steady, other].sort((a, b) => a.beat - b.beat));
    run(1 + (scrambled(2, step) % 5));
  }
  const gaps = (frames: number[]) => new Set(frames.slice(2).map((frame, i) => frame - frames[i + 1]));
  expect([gaps(framesOf(0x90, 60)), gaps(framesOf(0x90, 62))]).toEqual([new Set([9600]), new Set([9600])]);
  set([]);
  expect(engine.voices.all.slice(0, engine.voices.count).filter(({ isHeld }) => isHeld)).toEqual([]);
});

test('a note is passed over until its time has come', async () => {
  const { run, framesOf } = await looping(300, [note(0.5, 60, 0.1, { silentBefore: 0.9 })], 1);
  run(200);
  expect(framesOf(0x90, 60)).toEqual([14400, 24000]);
});

test.each(['stop', 'panic', 'undo'])('%s leaves no note under a pedal', async (how) => {
  const { live, engine, set } = await looping(
    120,
    [{ beat: 0, port: 0, midi: [0xb0, 64, 127] }, note(0, 60, 0.01)],
    4,
  );
  await live.render(40);
  expect(engine.voices.count).toBe(1);
  if (how === 'stop') engine.looper.stop();
  else if (how === 'panic') engine.panic();
  else set([]);
  await live.render(40);
  expect([engine.voices.count, engine.looper.isRunning]).toEqual([0, how === 'undo']);
});
