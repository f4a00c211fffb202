import { expect, test } from 'vitest';
import { cc, expectNear, off, on, perform } from '../../formats/library/testing/performance';
import { loopedTone, readLibrary } from '../../formats/sfz/testing/library';
import { adsr } from '../../instrument/adsr';
import { heardEnvelope, ownKnobsOf, typicalZone } from '../../instrument/heard-envelope';
import { positionOf, valueAt } from '../../state/taper';
import { courseOf, outlineOf, TIME_SCALE, TIME_WIDTH } from './envelope-outline';

const PLAYING = { key: 60, velocity: 127, keySwitch: 25, controllers: { 72: 127 } };
const OTHERS =
  '<region> sw_last=24 ampeg_attack=9 <region> sw_last=25 trigger=release_key hivel=1 <region> sw_last=25 key=50 ampeg_attack=9';

test.each([
  'ampeg_attack=0.2 ampeg_decay=2 ampeg_sustain=20 ampeg_release_oncc72=1',
  'ampeg_vel2attack=0.3 ampeg_attack_shape=3 ampeg_hold=0.1 ampeg_decay=1 ampeg_decay_shape=-2 ampeg_sustain=50 ampeg_release=1 ampeg_release_shape=1 ampeg_release_zero=1',
  'eg1_ampeg=1 eg1_time1=0.2 eg1_level1=0.5 eg1_time2=0.2 eg1_level2=1 eg1_sustain=2 eg1_time3_oncc72=0.5 eg1_shape3=-4',
])('the envelope that is drawn is the one that plays: %s', async (opcodes) => {
  const text = `<global> sample=1.wav sw_default=25 ${OTHERS} <region> sw_last=25 ${opcodes}`;
  const { patch } = await readLibrary(text, { '1.wav': loopedTone(1000) });
  const { levelDb } = await perform(patch, [cc(0, 72, 127), on(0), off(1.5)], 2.6);
  const { segments, heldSegments } = heardEnvelope(
    patch.instrument,
    typicalZone(patch.instrument, PLAYING),
    PLAYING,
  );
  let [start, level] = [0, 0];
  segments.forEach((segment, index) => {
    if (index === heldSegments) start = 1.5;
    const [seconds, levelAt] = courseOf(segment, level);
    for (const share of seconds > 0 ? [0.2, 0.7] : [])
      expectNear(10 ** (levelDb(start + share * seconds) / 20), levelAt(share), 0.005);
    [start, level] = [start + seconds, segment.level];
  });
  expect(start).toBeGreaterThan(1.6);
});

test('the knobs show what controllers add, but for what would be added to them again', async () => {
  const opcodes =
    'ampeg_attack=0.1 ampeg_hold=3 ampeg_decay=2 ampeg_sustain=50 ampeg_release_oncc72=1 ampeg_release_oncc64=20';
  const { instrument } = (await readLibrary(`<region> sample=a.wav ${opcodes}`)).patch;
  const knobs = ownKnobsOf(instrument, instrument.zones[0], {
    ...PLAYING,
    controllers: { 64: 127, 72: 127 },
  });
  expect(knobs).toEqual({ attackSeconds: 0.1, decaySeconds: 2, sustain: 0.5, releaseSeconds: 1 });
});

test('a corner moves with its own time and no other, so it stays under the pointer', () => {
  const times = { attackSeconds: 0.02, decaySeconds: 1, sustain: 0.3, releaseSeconds: 0.25 };
  const cornersOf = (changed: object) =>
    outlineOf(adsr('amp', { shape: 'settle', ...times, ...changed })).corners;
  const before = cornersOf({});
  for (const corner of ['attack', 'decay', 'release'] as const) {
    const seconds = times[`${corner}Seconds`];
    const dragged = valueAt(TIME_SCALE, positionOf(TIME_SCALE, seconds) + 0.05 / TIME_WIDTH);
    expect(cornersOf({ [`${corner}Seconds`]: dragged })[corner][0] - before[corner][0]).toBeCloseTo(0.05, 3);
  }
  expect(cornersOf({ attackSeconds: 10, decaySeconds: 30 }).release).toEqual(before.release);
});
