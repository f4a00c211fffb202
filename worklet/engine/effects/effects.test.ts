import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decibels } from '../../../src/dsp/decibels';
import { sine } from '../../../src/dsp/testing/signals';
import { PARAMETERS } from '../../../src/instrument/parameters';
import { renderSong } from '../../../src/worker/offline';
import { wetOf } from '../testing/effect-rig';
import { clickDb, fractionOf, joined, levelDb, madeUpContext, patchOf, peakOf } from '../testing/rig';
import { RATE, rig, tone } from '../testing/rig';
import { Chorus } from './chorus';
import { Delay } from './delay';

const IMPULSE = Float32Array.of(1);
const ALL_ON = {
  reverbAmount: 0.5,
  reverbSeconds: 0.3,
  delayAmount: 0.5,
  delaySeconds: 0.05,
  chorusAmount: 0.5,
};
const blip = { audio: sine(fractionOf(1000), 480, 0.1), loopMode: 'one-shot' } as const;
const echoesOf = (side: Float32Array) =>
  [...side.entries()].filter(([, value]) => value !== 0).map(([frame, value]) => [frame, +value.toFixed(4)]);

describe('the delay', () => {
  const plain = { delayDamping: 0, delayFeedback: 0.5 };

  test('repeats at its time, each time softer by the feedback', async () => {
    const [left, right] = await wetOf(
      Delay,
      { ...plain, delaySeconds: 0.01 },
      [IMPULSE, Float32Array.of()],
      1500,
    );
    expect(echoesOf(left)).toEqual([
      [480, 1],
      [960, 0.5],
      [1440, 0.25],
    ]);
    expect(echoesOf(right)).toEqual([]);
  });

  test.each([
    ['1/8.', 100, 0.45],
    ['1/4T', 160, 0.25],
    ['1/2', 30, 4],
  ])('takes %s at %i bpm as %f s', async (delaySync, tempoBpm, seconds) => {
    const [left] = await wetOf(
      Delay,
      { ...plain, delaySync, tempoBpm },
      [IMPULSE, IMPULSE],
      seconds * RATE + 99,
    );
    expect(echoesOf(left)).toEqual([[seconds * RATE, 1]]);
  });

  test('goes from side to side as a ping-pong', async () => {
    const sides = await wetOf(
      Delay,
      { ...plain, delaySeconds: 0.01, delayPingPong: true },
      [IMPULSE, IMPULSE],
      1500,
    );
    expect(sides.map(echoesOf)).toEqual([
      [
        [480, 1.4142],
        [1440, 0.3536],
      ],
      [[960, 0.7071]],
    ]);
  });

  test('dulls the repeats, and leaves the first echo as it came', async () => {
    const burst = sine(fractionOf(1000), 12000, 0.1);
    const [left] = await wetOf(
      Delay,
      { delaySeconds: 0.25, delayFeedback: 0.5, delayDamping: 1 },
      [burst, burst],
      36000,
    );
    expect(left.subarray(12000, 24000)).toEqual(burst);
    expect(levelDb(left.subarray(26000, 26000 + 8192), 1000)).toBeCloseTo(-6.02 - 3.01, 1);
  });
});

describe('the chorus', () => {
  test('is two delayed copies of each side', async () => {
    const input = sine(fractionOf(2000), RATE / 2, 0.1);
    const [left] = await wetOf(Chorus, { chorusRateHz: 1, chorusDepth: 0 }, [input, input], input.length);
    const model = left.map((_, i) => Math.SQRT1_2 * (input[i - 530] + input[i - 919]) || 0);
    expect(decibels(peakOf(left.map((value, i) => value - model[i]).subarray(999)) / 0.1)).toBeLessThan(-90);
  });

  test.each([0.6, 5])('detunes by 26 cents at full depth and %f Hz', async (chorusRateHz) => {
    // A rising ramp comes out with the slope of the copies' speeds.
    const ramp = Float32Array.from({ length: 4 * RATE }, (_, i) => i / RATE);
    const [left, right] = await wetOf(Chorus, { chorusRateHz, chorusDepth: 1 }, [ramp, ramp], ramp.length);
    const cents = (side: Float32Array) =>
      Array.from(
        { length: 390 },
        (_, i) => 1200 * Math.log2(((side[480 * i + 2880] - side[480 * i + 2400]) * 100) / Math.SQRT2),
      );
    expect(peakOf(cents(left))).toBeGreaterThan(23);
    expect(peakOf(cents(left))).toBeLessThan(26.5);
    expect(
      peakOf(
        cents(left)
          .map((value, i) => value + cents(right)[i])
          .slice(0, 20),
      ),
    ).toBeLessThan(1);
  });
});

test('an effect adds to the dry sound by its amount, from the first frame', async () => {
  const [dry, wet] = await Promise.all(
    [{}, { delayAmount: 0.25, delaySeconds: 0.1 }].map((controls) => rig(blip, controls)),
  );
  const [plain, echoed] = [dry, wet].map(({ on, render }) => (on(60), render(9600)));
  expect(echoed.subarray(0, 4800)).toEqual(plain.subarray(0, 4800));
  expect(peakOf(echoed.subarray(4800).map((value, i) => value - 0.25 * plain[i]))).toBeLessThan(1e-7);
});

test('once their amounts are 0 and their tails have died, the effects stop and change no bit', async () => {
  const [dry, wet] = await Promise.all([{}, ALL_ON].map((controls) => rig(tone(), controls)));
  for (const { on, render } of [dry, wet]) {
    on(60);
    render(4096);
  }
  expect(wet.sampler.isRinging).toBe(true);
  wet.sampler.setControls({ reverbAmount: 0, delayAmount: 0, chorusAmount: 0 });
  expect(wet.settled(2)).toEqual(dry.settled(2));
  expect(wet.sampler.isRinging).toBe(false);
});

test('an effect that starts again holds nothing from before', async () => {
  const [fresh, used] = await Promise.all([0, 1].map(() => rig(blip, { ...ALL_ON, delaySeconds: 0.01 })));
  used.on(67);
  used.settled(1.5);
  const [first, again] = [fresh, used].map(({ sampler, on, render }) => {
    sampler.setControls({ delaySeconds: 0.3 });
    on(60);
    return render(RATE);
  });
  expect(again).toEqual(first);
});

const EFFECT_IDS = Object.keys(PARAMETERS).filter((id) => /^(reverb|delay|chorus|tempo)/.test(id));
const extremesOf = (spec) => spec.choices ?? (spec.kind === 'switch' ? [false, true] : [spec.min, spec.max]);

test('no jump of any control clicks', async () => {
  const move = fc
    .constantFrom(...EFFECT_IDS)
    .chain((id) => fc.constantFrom(...extremesOf(PARAMETERS[id])).map((value) => ({ [id]: value })));
  const property = fc.asyncProperty(fc.array(move, { minLength: 8, maxLength: 8 }), async (moves) => {
    const { sampler, on, render } = await rig(tone(200, 0.01), { ...ALL_ON, attackSeconds: 0.05 });
    on(60);
    render(4096);
    const heard = joined(...moves.map((controls) => (sampler.setControls(controls), render(2560))));
    // Against the tone's own level, a step of a hundredth of it would give −40 dB.
    expect(clickDb(heard, 200) - decibels(peakOf(heard) / 0.1)).toBeLessThan(-60);
  });
  await fc.assert(property, { seed: 15, numRuns: 20 });
});

test('a panic fades the tails out', async () => {
  const { sampler, on, render } = await rig(tone(200), { ...ALL_ON, reverbSeconds: 20, attackSeconds: 0.05 });
  on(60);
  const before = render(12800).subarray(-2);
  sampler.panic();
  expect(clickDb(joined(before, render(1024)), 200)).toBeLessThan(-40);
  expect(peakOf(render(4096))).toBe(0);
});

test.each([{ blind: true }, { listenTo: 'difference' }])(
  '%o is heard dry, and the effects come back after it',
  async (listening) => {
    const [dry, wet] = await Promise.all(
      [{}, { ...ALL_ON, reverbSeconds: 20 }].map((controls) => rig(tone(), controls)),
    );
    for (const { sampler, on, render } of [dry, wet]) {
      on(72);
      render(4096);
      sampler.setControls(listening);
    }
    expect(wet.settled(0.1)).toEqual(dry.settled(0.1));
    wet.sampler.setControls({ blind: false, listenTo: 'a' });
    wet.settled(0.1);
    expect(wet.sampler.isRinging).toBe(true);
  },
);

test('a render goes on to the end of its tails', async () => {
  const song = { name: 'One note', seconds: 0.1, events: [{ seconds: 0, midi: [0x90, 60, 127] }] };
  const controls = { delayAmount: 1, delaySeconds: 0.5, delayFeedback: 0.01, delayDamping: 0 };
  const blocks = [];
  for await (const [left] of renderSong(
    { patch: patchOf([blip]), sampleRate: RATE, controls, song },
    madeUpContext(),
  ))
    blocks.push(left);
  const heard = joined(...blocks);
  expect(peakOf(heard.subarray(1.5 * RATE))).toBeCloseTo(0.1 * 0.01 ** 2, 6);
  expect(heard.length / RATE).toBeLessThan(2.1);
});
