import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INPUT_COUNT, TARGETS } from '../../../src/instrument/modulation';
import { packInstrument } from '../../../src/instrument/packed';
import { parseInstrument } from '../../../src/instrument/schema';
import { FILTER_TYPES, KNOBS, SEGMENT_SHAPES, WAVE_SHAPES } from '../../../src/instrument/voice';
import { patchOf, peakOf, RATE, rig, tone } from '../testing/rig';

const number = fc.oneof(
  fc.constantFrom(0, 1, -1, 0.001, 0.02, 0.5, 300, -9600, 1e30, -1e30),
  fc.integer({ min: -20, max: 20 }),
);
const seconds = fc.constantFrom(0, -1, 1e-5, 0.003, 0.02);
const id = fc.constantFrom('amp', 'a', 'b', KNOBS.filter, KNOBS.filterEnvelope);
const few = <Item>(item: fc.Arbitrary<Item>, maxLength = 4) => fc.array(item, { maxLength, size: 'max' });
const record = (kind: string, fields: object) => fc.record({ kind: fc.constant(kind), id, ...fields });

const source = fc.oneof(
  record('envelope', {
    delaySeconds: seconds,
    startLevel: number,
    segments: few(
      fc.record({ shape: fc.constantFrom(...SEGMENT_SHAPES), curve: number, seconds, level: number }),
    ),
    heldSegments: fc.option(fc.nat(5)),
    isDynamic: fc.boolean(),
    isBipolar: fc.boolean(),
  }),
  record('oscillator', {
    ...{
      rateHz: number,
      delaySeconds: seconds,
      fadeSeconds: seconds,
      phase: number,
      cycles: fc.option(number),
      steps: few(number),
    },
    waves: few(
      fc.record({
        shape: fc.constantFrom(...WAVE_SHAPES),
        duty: number,
        ratio: number,
        scale: number,
        offset: number,
      }),
      2,
    ),
  }),
  record('lag', { seconds }),
);
const tuned = { type: fc.constantFrom(...FILTER_TYPES), frequencyHz: number, gainDb: number };
const stage = fc.oneof(
  record('filter', { ...tuned, poles: fc.constantFrom(1, 2, 4, 6), resonanceDb: number }),
  record('band', { ...tuned, octaves: number }),
  record('width', { width: number }),
);
// Times are left out, so that every note can be waited for.
const name = fc.constantFrom(
  ...Object.values(TARGETS)
    .flat()
    .filter((each) => !/seconds|timeCents/i.test(each)),
);
const target = fc.oneof(
  name,
  fc.tuple(id, name).map((words) => words.join('.')),
  fc.tuple(id, fc.nat(5)).map(([of, index]) => `${of}.${index}.level`),
);
const input = fc.record({
  source: fc.oneof(fc.constant(1), fc.nat(INPUT_COUNT - 1)),
  curve: fc.constant(null),
});
const route = fc.record({ target, amount: number, inputs: few(input, 2), sources: few(id, 2) });
const STEREO = { ...tone(), audio: [tone(1000).audio, tone(1500).audio] };
const zone = fc
  .record({ sources: few(source), stages: few(stage), routes: few(route, 12) })
  .map((lists) => ({ ...STEREO, ...lists }));

test('whatever lists the schema lets through, the sound is finite and the note ends, also across an edit', async () => {
  const { sampler, edit, on, off, cc, render } = await rig(tone(), { releaseSeconds: 0.005 });
  await fc.assert(
    fc.asyncProperty(zone, zone, fc.boolean(), async (first, second, usesKnobs) => {
      expect(() => parseInstrument(packInstrument(patchOf([first]).instrument))).not.toThrow();
      const steps = [
        () => sampler.panic(),
        () => edit(first),
        () => on(60),
        () => cc(1, 127),
        () =>
          sampler.setControls({ overrideEnvelopes: usesKnobs, filterType: usesKnobs ? 'lowpass' : 'off' }),
        () => edit(second),
        () => on(64),
        () => [off(60), off(64), cc(1, 0)],
      ];
      for (const step of steps) {
        await step();
        expect(peakOf(render(600))).toBeLessThanOrEqual(1);
      }
      render(RATE / 4);
      expect(sampler.voiceCount).toBe(0);
    }),
    { seed: 3, numRuns: 400 },
  );
});
