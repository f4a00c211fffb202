// Each field and target of version 1, against the formula that it was played by.
import { expect, test } from 'vitest';
import { levelDb, patchOf, RATE, rig, semitonesOf, tone } from '../../../worklet/engine/testing/rig';
import { decibels } from '../../dsp/decibels';
import { packInstrument } from '../packed';
import { parseInstrument } from '.';

const ENVELOPE = {
  shape: 'linear',
  delaySeconds: 0,
  attackSeconds: 0,
  holdSeconds: 0,
  decaySeconds: 0,
  sustain: 1,
  releaseSeconds: 0,
};
const LFO = {
  shape: 'triangle',
  rateHz: 0.25,
  delaySeconds: 0,
  fadeSeconds: 0,
  pitchCents: 0,
  cutoffCents: 0,
  gainDb: 0,
};
const FILTER = { type: 'lowpass', cutoffHz: 500, resonanceDb: 0 };
const byVelocity = (amounts: Record<string, number>) =>
  Object.entries(amounts).map(([target, amount]) => ({
    target,
    amount,
    inputs: [{ source: 128, curve: null }],
  }));

/** The level and pitch half a second into a note, which is let go after a quarter if `isReleased`. */
async function heard(fields: object, knobs = {}, isReleased = false) {
  const spec = tone();
  const { instrument } = patchOf([spec]);
  const { sources, stages, routes, sustainPedal, sostenutoPedal, ...kept } = instrument.zones[0];
  const none = {
    ampEnvelope: null,
    filter: null,
    filterEnvelope: null,
    pitchEnvelope: null,
    vibrato: null,
    lfo: null,
  };
  const stored = {
    ...instrument,
    zones: [{ ...kept, ...none, modulations: [], ...fields }],
    keyLabels: undefined,
    tuning: undefined,
  };
  const migrated = parseInstrument(JSON.parse(JSON.stringify(stored)));
  expect(migrated.zones[0]).toMatchObject({ sustainPedal, sostenutoPedal });
  expect([sources, stages, routes, parseInstrument(packInstrument(migrated))]).toEqual([
    [],
    [],
    [],
    migrated,
  ]);
  const { sampler, on, render } = await rig({ ...spec, ...migrated.zones[0] }, knobs);
  on(60);
  if (isReleased) sampler.midi([0x80, 60, 0], 0.25);
  const block = render(RATE / 2 + 512).subarray(-1024);
  return { db: levelDb(block, 1000), cents: 100 * semitonesOf(block) };
}

test.each([
  [
    'a delay and an attack',
    { ampEnvelope: { ...ENVELOPE, delaySeconds: 0.1, attackSeconds: 1, startLevel: 0.5 } },
    decibels(0.7),
  ],
  [
    'a straight decay',
    { ampEnvelope: { ...ENVELOPE, holdSeconds: 0.1, decaySeconds: 1, sustain: 0.5 } },
    decibels(0.6),
  ],
  ['one in decibels', { ampEnvelope: { ...ENVELOPE, shape: 'decibel', decaySeconds: 4, sustain: 0.1 } }, -10],
  [
    'one that settles',
    { ampEnvelope: { ...ENVELOPE, shape: 'settle', decaySeconds: 2, sustain: 0.5 } },
    decibels(0.55),
  ],
  [
    'an arched attack',
    { ampEnvelope: { ...ENVELOPE, shape: 'arched', attackSeconds: 5 } },
    decibels(1 - 40 / 96),
  ],
  [
    'modulated stages',
    {
      ampEnvelope: ENVELOPE,
      modulations: byVelocity({ ampDecaySeconds: 1, ampDecayTimeCents: 1200, ampSustain: -1 }),
    },
    decibels(0.75),
  ],
  ['gains', { modulations: byVelocity({ amplitude: 0.5, gainDb: -3, pan: -1 }) }, decibels(0.5)],
  [
    'a filter and its envelope',
    {
      filter: FILTER,
      filterEnvelope: { ...ENVELOPE, depthCents: 600 },
      modulations: byVelocity({ filterEnvelopeCents: 300, cutoffCents: 300, resonanceDb: 6 }),
    },
    2.99,
  ],
  [
    'an oscillator on gain and cutoff',
    {
      filter: FILTER,
      lfo: { ...LFO, gainDb: -8, cutoffCents: 1200 },
      modulations: byVelocity({ lfoCutoffCents: 1200, lfoGainDb: 2 }),
    },
    -6.01,
  ],
])('%s', async (_, fields, expectedDb) => {
  expect(Math.abs((await heard(fields)).db - expectedDb)).toBeLessThan(0.1);
});

test.each([
  [
    'a pitch envelope',
    {
      pitchEnvelope: { ...ENVELOPE, depthCents: 60 },
      modulations: byVelocity({ modAttackSeconds: 1, pitchEnvelopeCents: 40 }),
    },
    50,
  ],
  [
    'two oscillators',
    {
      vibrato: { ...LFO, shape: 'sine', pitchCents: 10 },
      lfo: { ...LFO, rateHz: 0, fadeSeconds: 1 },
      modulations: byVelocity({ vibratoPitchCents: 10, lfoRateHz: 0.25, lfoPitchCents: 100, tuneCents: 5 }),
    },
    20 * Math.SQRT1_2 + 25 + 5,
  ],
])('%s', async (_, fields, cents) => {
  expect(Math.abs((await heard(fields)).cents - cents)).toBeLessThan(0.5);
});

test('what moved a zone’s envelope and filter still moves the knobs’ that replace them', async () => {
  const longer = { ampEnvelope: ENVELOPE, modulations: byVelocity({ ampReleaseSeconds: 1 }) };
  expect((await heard(longer, { overrideEnvelopes: true, releaseSeconds: 1 }, true)).db).toBeCloseTo(-10, 0);
  const swept = { filter: FILTER, lfo: { ...LFO, cutoffCents: 2400 } };
  expect((await heard(swept, { filterType: 'highpass', cutoffHz: 500 })).db).toBeCloseTo(-3.01, 0);
});
