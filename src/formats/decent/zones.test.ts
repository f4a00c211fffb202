import { describe, expect, test } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, off, on, type Event } from '../library/testing/performance';
import { RATE, sine } from '../library/testing/support';
import { wavOf } from '../sfz/testing/library';
import { group, groups, play, read, tone } from './testing/preset';

/** Short notes, a twentieth of a second apart, and the tones that each gave. */
async function strike(body: string, keys: number[], before: Event[] = []) {
  const notes = keys.flatMap((key, index) => [on(index / 20, key), off(index / 20 + 0.04, key)]);
  const { tones } = await play(body, [...before, ...notes], keys.length / 20);
  return keys.map((_, index) => tones(index / 20 + 0.025).join(''));
}
const UNTRACKED = 'pitchKeyTrack="0"';

describe('levels', () => {
  test('volumes multiply over the levels and the tags, linear or in dB', async () => {
    const body = groups(group(tone(1, 'volume="-3dB" tags="a"'), 'volume="0,5" tags="b"'), 'volume="2 db"');
    const { levelDb } = await play(
      `${body}<tags><tag name="a" volume="0.5"/><tag name="b" volume="0.8"/></tags>`,
      [on(0)],
      0.1,
    );
    expectNear(levelDb(0.05), -3 + 2 + decibels(0.5 * 0.5 * 0.8), 0.01);
  });

  test('the three tunings add, and key tracking scales the distance from the root', async () => {
    const body = groups(
      group(tone(1, 'tuning="0.25" pitchKeyTrack="0.5"'), 'groupTuning="2"'),
      'globalTuning="-1"',
    );
    expectNear((await play(body, [on(0, 72)], 0.1)).cents(0.05), 25 + 200 - 100 + 600, 0.5);
  });

  test('of all else the nearest level counts', async () => {
    const body = groups(
      group(tone(1) + tone(2, 'pan="100" hiVel="90"'), 'pan="-100" loNote="50"'),
      'pan="30" loNote="1" hiVel="20"',
    );
    expect((await read(body)).zones).toMatchObject([
      { pan: -1, keys: [50, 127], velocities: [1, 20] },
      { pan: 1, keys: [50, 127], velocities: [1, 90] },
    ]);
  });

  test.each([
    ['', 1],
    ['ampVelTrack="0.4"', 0.4],
    ['ampVelTrack="0"', 0],
  ])('velocity acts in a straight line: %s', async (attribute, share) => {
    const { levelDb } = await play(groups(group(tone(1), attribute)), [on(0, 60, 32)], 0.1);
    expectNear(levelDb(0.05), decibels(1 - share * (1 - 32 / 127)), 0.01);
  });

  test('a bus gives its volume', async () => {
    const body = groups(group(tone(1), 'output1Target="BUS_2" output1Volume="0.5"'));
    const { levelDb } = await play(`${body}<buses><bus/><bus busVolume="0.5"/></buses>`, [on(0)], 0.1);
    expectNear(levelDb(0.05), decibels(0.25), 0.01);
  });
});

test('middle C is called C3', async () => {
  const { zones } = await read(
    groups(group('<sample path="1.wav" rootNote="C3" loNote="a#2" hiNote="Db3"/>')),
  );
  expect(zones).toMatchObject([{ root: 60, keys: [58, 61] }]);
});

test('an oscillator is a sample at the pitch of its key', async () => {
  const { cents } = await play(
    groups(group('<oscillator waveform="sine"/>', 'volume="0.2"')),
    [on(0, 93)],
    0.1,
  );
  expectNear(cents(0.05), 1200 * Math.log2(1.76), 0.5);
});

describe('positions', () => {
  const files = { 'm.wav': wavOf(sine(1000), { loop: { start: 480, end: 960, type: 'forward' } }) };
  test.each([
    ['path="a.wav" start="10" end="99"', { start: 10, end: 100, loopMode: 'off' }],
    [
      'path="a.wav" end="999999" loopEnabled="true"',
      { end: 4800, loopMode: 'continuous', loop: { start: 0, end: 4800 } },
    ],
    ['path="a.wav" loopStart="100" loopEnd="199"', { loopMode: 'off' }],
    [
      'path="a.wav" loopEnabled="1" loopStart="100" loopEnd="399" loopCrossfade="50"',
      { loop: { start: 100, end: 400 }, loopCrossfade: 50 },
    ],
    ['path="m.wav"', { loopMode: 'continuous', loop: { start: 480, end: 960 } }],
    ['path="m.wav" loopEnd="1439"', { loop: { start: 480, end: 1440 } }],
    ['path="m.wav" loopEnabled="false"', { loopMode: 'off' }],
    ['path="m.wav" trigger="release"', { loopMode: 'one-shot' }],
    ['path="a.wav" ampEnvEnabled="false"', { loopMode: 'one-shot' }],
  ])('%s', async (attributes, expected) => {
    expect((await read(groups(group(`<sample ${attributes}/>`)), files)).zones).toMatchObject([expected]);
  });

  test('a loop includes its last frame, and so keeps its pitch', async () => {
    const body = groups(
      group('<sample path="a.wav" rootNote="60" loopEnabled="true" loopStart="48" loopEnd="95"/>'),
    );
    expectNear((await play(body, [on(0)], 0.3)).cents(0.25), 0, 0.1);
  });

  test('a delay holds the sample back', async () => {
    const { sides } = await play(groups(group('<sample path="a.wav" delay="0.1"/>')), [on(0)], 0.3);
    const heard = [...sides[0].keys()].filter((frame) => Math.abs(sides[0][frame]) > 0.05);
    expectNear(heard[0] / RATE, 0.1, 0.001);
    expectNear(heard.at(-1)! / RATE, 0.2, 0.001);
  });
});

describe('envelopes', () => {
  // The guide's picture: a logarithmic curve is half way after 16 % of its time, and an exponential one after 84 %.
  test.each([
    [0, 0.5],
    [-100, 0.16],
    [100, 0.84],
  ])('an attack with the curve %d', async (curve, time) => {
    const { levelDb } = await play(
      groups(group(tone(1)), `attack="1" attackCurve="${curve}"`),
      [on(0)],
      time + 0.02,
    );
    expectNear(levelDb(time), decibels(0.5), 0.15);
  });

  test('unless told, a decay and a release fall quickly at first, and end on time', async () => {
    const { levelDb } = await play(
      groups(group(tone(1)), 'decay="0.5" sustain="0.5" release="0.5"'),
      [on(0), off(0.6)],
      1.2,
    );
    expectNear(levelDb(0.08), decibels(0.75), 0.15);
    expectNear(levelDb(0.55), decibels(0.5), 0.01);
    expectNear(levelDb(0.68), decibels(0.25), 0.15);
    expect([levelDb(1.05) > -50, levelDb(1.12) < -100]).toEqual([true, true]);
  });
});

describe('round robins', () => {
  const takes = (count: number, attributes = '') =>
    [1, 2, 3, 4]
      .slice(0, count)
      .map((n) => tone(n, `seqPosition="${n}" ${attributes}`))
      .join('');
  const again = (count: number) => Array<number>(count).fill(60);

  test('go in order, each key as far as it has samples', async () => {
    const body = groups(
      group(takes(3, 'hiNote="60"') + takes(2, 'loNote="61"'), `seqMode="round_robin" ${UNTRACKED}`),
    );
    expect((await strike(body, [...again(4), 61, 61, 61])).join(' ')).toBe('1 2 3 1 1 2 1');
  });

  test('may be a group each, and may leave a turn silent', async () => {
    const each = [1, 2].map((n) => group(tone(n), `seqPosition="${n}"`)).join('');
    expect(await strike(groups(each, 'seqMode="round_robin"'), again(3))).toEqual(['1', '2', '1']);
    expect(await strike(groups(each, 'seqMode="round_robin" seqLength="3"'), again(4))).toEqual([
      '1',
      '2',
      '',
      '1',
    ]);
    expect(await strike(groups(each), again(1))).toEqual(['12']);
  });

  test.each([
    ['random', false],
    ['true_random', true],
  ])('%s plays one of them, evenly', async (mode, repeats) => {
    const heard = await strike(groups(group(takes(3), `seqMode="${mode}"`)), again(60));
    const counts = ['1', '2', '3'].map((one) => heard.filter((other) => other === one).length);
    expect(counts[0] + counts[1] + counts[2]).toBe(60);
    expect(Math.min(...counts)).toBeGreaterThan(10);
    expect(heard.some((one, index) => one === heard[index - 1])).toBe(repeats);
    expect(heard.every((one, index) => one === heard[index % 3])).toBe(false);
  });
});

describe('triggers', () => {
  test('first, legato, and the key before', async () => {
    const samples =
      tone(1, 'trigger="first"') +
      tone(2, 'trigger="legato" legatoInterval="-2"') +
      tone(3, 'trigger="legato" previousNotes="50, 58"');
    const { tones } = await play(groups(group(samples, UNTRACKED)), [on(0), on(0.1, 58), on(0.2, 70)], 0.3);
    expect([0.05, 0.15, 0.25].map(tones)).toEqual([[1], [1, 2], [1, 2, 3]]);
  });

  test.each([
    ['6dB', -3],
    ['0.75', decibels(0.5)],
  ])('a release sample is softer after a long note: %s', async (decay, expected) => {
    const { levelDb } = await play(
      groups(group(tone(1, `trigger="release" releaseTriggerDecay="${decay}"`))),
      [on(0), off(0.5)],
      0.6,
    );
    expect(levelDb(0.4)).toBeLessThan(-100);
    expectNear(levelDb(0.55), expected, 0.05);
  });

  test('a controller chooses samples, and starts them', async () => {
    const chosen = groups(
      group(tone(1), 'loCC1="0" hiCC1="63"') + group(tone(2, 'loCC1="64" hiCC1="127" loCC2="-1" hiCC2="-1"')),
    );
    expect([await strike(chosen, [60]), await strike(chosen, [60], [cc(0, 1, 64)])]).toEqual([['1'], ['2']]);
    const { tones } = await play(
      groups(group(tone(3, 'onLoCC64="64" onHiCC64="127"'))),
      [on(0), cc(0.1, 64, 127)],
      0.2,
    );
    expect([0.05, 0.15].map(tones)).toEqual([[], [3]]);
  });
});

describe('tags', () => {
  const key = (n: number, attributes: string) =>
    tone(n, `loNote="${n}" hiNote="${n}" ${UNTRACKED} ${attributes}`);

  test('a sample is silenced by each of its list, and by no other', async () => {
    const body = groups(
      group(
        key(1, 'tags="open" silencedByTags="closed, pedal"') +
          key(2, 'tags="closed" silencedByTags="pedal"') +
          key(3, 'tags="pedal"') +
          key(4, ''),
      ),
    );
    const { tones } = await play(
      body,
      [2, 1, 4, 3, 1, 2].map((n, index) => on(index / 10, n)),
      0.6,
    );
    expect([0.25, 0.35, 0.45, 0.55].map(tones)).toEqual([
      [1, 2, 4],
      [3, 4],
      [1, 3, 4],
      [2, 3, 4],
    ]);
  });

  test.each(['silencingMode="normal" release="0.2" releaseCurve="0"', 'silencingDecay="0.2"'])(
    'and fades by %s',
    async (how) => {
      const { levelDb } = await play(
        groups(group(key(1, `silencedByTags="x" ${how}`) + key(2, 'tags="x"'))),
        [on(0, 1), on(0.1, 2)],
        0.3,
      );
      expectNear(levelDb(0.2), decibels(0.5), 0.2);
    },
  );

  test('a tag limits its voices, or is switched off', async () => {
    const body = groups(group([1, 2, 3].map((n) => key(n, 'tags="Two"')).join('') + tone(4, 'tags="off"')));
    const tags = '<tags><tag name="Two" polyphony="2"/><tag name="off" enabled="false"/></tags>';
    expect(
      (
        await play(
          body + tags,
          [1, 2, 3].map((n) => on(n / 20, n)),
          0.25,
        )
      ).tones(0.2),
    ).toEqual([2, 3]);
  });
});
