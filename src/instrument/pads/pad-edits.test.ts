import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Instrument } from '../instrument';
import type { Range } from '../units';
import { clearPad, putOnPad, setPad, settingsOf, zonesOfPad } from './pad-edits';
import { hit, instrumentOf } from './testing/kits';

const key = fc.oneof(fc.integer({ min: 0, max: 127 }), fc.constantFrom(0, 1, 126, 127));
const instruments = fc
  .array(
    fc.record({
      keys: fc.tuple(key, key).map((ends) => ends.sort((a, b) => a - b) as Range),
      gainDb: fc.integer({ min: -30, max: 6 }),
      pan: fc.constantFrom(-1, -0.4, 0, 0.5, 1),
      tuneCents: fc.integer({ min: -300, max: 300 }),
    }),
    { minLength: 1, maxLength: 6 },
  )
  .map((zones) => instrumentOf(...zones));
const SEEDED = { seed: 15, numRuns: 60 };

/** What each other key plays. */
const othersOf = ({ zones }: Instrument, pad: number) =>
  JSON.stringify(
    [...Array(128).keys()]
      .filter((other) => other !== pad)
      .map((other) =>
        zonesOfPad(zones, other).map((z) => [z.sampleId, z.gainDb, z.pan, z.tuneCents, z.reverse, z.group]),
      ),
  );

test('a pad takes its settings, and no other key changes', () => {
  const values = { gainDb: -7, pan: 0.25, tuneCents: 130, reverse: true, chokeGroup: 3 };
  fc.assert(
    fc.property(instruments, (instrument) => {
      const pad = (instrument.zones[0].keys[0] + instrument.zones[0].keys[1]) >> 1;
      const edited = setPad(instrument, pad, values);
      const zones = zonesOfPad(edited.zones, pad);
      expect(settingsOf(zones)).toEqual({ ...values, pan: expect.closeTo(0.25, 9) });
      expect(zones.every(({ group, chokedBy }) => group === 3 && chokedBy === 3)).toBe(true);
      expect(othersOf(edited, pad)).toBe(othersOf(instrument, pad));
      expect(new Set(edited.zones.map(({ id }) => id)).size).toBe(edited.zones.length);
    }),
    SEEDED,
  );
});

test('a sound takes its pad alone, as a one-shot at its own pitch', () => {
  fc.assert(
    fc.property(instruments, key, (instrument, pad) => {
      const filled = putOnPad(instrument, pad, instrumentOf({ name: 'new.wav', loopMode: 'continuous' }));
      const zones = zonesOfPad(filled.zones, pad);
      expect(zones).toMatchObject([{ keys: [pad, pad], root: pad, loopMode: 'one-shot' }]);
      expect(filled.samples[zones[0].sampleId].name).toBe('new.wav');
      expect(othersOf(filled, pad)).toBe(othersOf(instrument, pad));
    }),
    SEEDED,
  );
});

test('layers keep their balance, and a stereo pair parts again after a hard pan', () => {
  const kit = instrumentOf({ ...hit(36), gainDb: -6, pan: -1 }, { ...hit(36), pan: 1, tuneCents: 7 });
  const left = setPad(kit, 36, { gainDb: -10, pan: -1, tuneCents: 100 });
  expect(left.zones).toMatchObject([
    { gainDb: -16, pan: expect.closeTo(-1, 5), tuneCents: 100 },
    { gainDb: -10, pan: expect.closeTo(-1, 5), tuneCents: 107 },
  ]);
  const pans = setPad(left, 36, { pan: 0 }).zones.map(({ pan }) => pan);
  expect(pans).toEqual([expect.closeTo(-1, 6), expect.closeTo(1, 6)]);
});

test('an emptied pad leaves no label or sample behind', () => {
  const keyLabels = [36, 37].map((key) => ({ key, label: `Slice ${key}` }));
  const cleared = clearPad({ ...instrumentOf(hit(36), hit(37)), keyLabels }, 36);
  expect([cleared.keyLabels, Object.keys(cleared.samples)]).toEqual([[keyLabels[1]], ['1']]);
});
