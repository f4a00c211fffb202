import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groove } from '../../dsp/testing/breaks';
import { emptyInstrument, type Instrument } from '../instrument';
import { packInstrument } from '../packed';
import { parseInstrument } from '../schema';
import { neutralZone, type Zone } from '../zone';
import { changeZones } from '../zone-edits';
import { guessPulse, tempoInName } from './beats';
import { addSliceMarker, moveSliceMarker, removeSliceMarker } from './by-hand';
import { chop, keysForSlices, unchop } from './chop';
import { cutsAtHits, cutsOnGrid, equalCuts } from './cuts';
import { slicesOf } from './slices';

const RATE = 48_000;
const REGION = { start: 0, end: 2 * RATE, sampleRate: RATE };
const sample = {
  name: 'a',
  fileId: 'a',
  bankIndices: null,
  sampleRate: RATE,
  channelCount: 1,
  frames: REGION.end,
} as const;
const whole = neutralZone('whole', 'a', sample);
const other = (values: Partial<Zone>) => ({ ...neutralZone('other', 'b', sample), ...values });

function chopped(count: number, ...others: Zone[]): Instrument {
  const instrument = { ...emptyInstrument(''), zones: [whole, ...others], samples: { a: sample, b: sample } };
  return chop(instrument, whole, equalCuts(REGION, count), REGION);
}
const column = (instrument: Instrument, read: (zone: Zone) => unknown) => slicesOf(instrument, 'a').map(read);

describe('slices', () => {
  test('lie on the keys from 36 up, each at its own pitch, and go round a drum', () => {
    const instrument = chopped(3, other({ keys: [37, 37], loopMode: 'one-shot' }));
    expect(column(instrument, ({ keys, root, start, end }) => [...keys, root, start, end])).toEqual([
      [36, 36, 36, 0, 32_000],
      [38, 38, 38, 32_000, 64_000],
      [39, 39, 39, 64_000, 96_000],
    ]);
    expect(instrument.keyLabels.at(-1)).toEqual({ key: 39, label: 'Slice 3' });
  });

  test('displace notes that are in their way, and leave those that are not', () => {
    expect(Object.keys(chopped(2, other({ keys: [0, 59] })).samples)).toEqual(['a']);
    const withBass = chopped(2, other({ keys: [72, 127] }));
    expect(withBass.zones).toHaveLength(3);
    expect(keysForSlices(withBass, withBass.zones[0]).at(-1)).toBe(71);
  });

  test('keep their settings when markers move, come and go, and when they are cut anew', () => {
    const own = { gainDb: -3, pan: 0.5, tuneCents: 700, reverse: true, group: 2, chokedBy: 2 };
    let instrument = chopped(4);
    const { id } = instrument.zones[2];
    instrument = changeZones(instrument, [id], (zone) => ({ ...zone, ...own }));
    const slice = () => instrument.zones.find((zone) => zone.id === id);
    instrument = moveSliceMarker(instrument, 'a', 2, 48_100);
    instrument = addSliceMarker(instrument, 'a', 100);
    expect(slice()).toMatchObject({ ...own, start: 48_100, keys: [39, 39], root: 39 });
    instrument = removeSliceMarker(instrument, 'a', 2);
    expect(slice()).toMatchObject({ ...own, keys: [38, 38] });
    instrument = chop(instrument, slice()!, equalCuts(REGION, 8), REGION);
    expect(slice()).toMatchObject({ ...own, start: 48_000, keys: [40, 40] });
    expect(column(instrument, ({ reverse }) => reverse).filter(Boolean)).toHaveLength(1);
  });

  test('become one zone on every key again', () => {
    const { zones, keyLabels } = unchop(chopped(5), 'a', REGION);
    expect([zones, keyLabels]).toEqual([[{ ...whole, id: expect.any(String) }], []]);
  });

  test('stay end to end, numbered and storable through any work by hand', () => {
    const step = fc.tuple(fc.nat(2), fc.nat(9), fc.integer({ min: -1000, max: REGION.end + 1000 }));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
        const edited = steps.reduce((instrument, [kind, index, frame]) => {
          if (kind === 0) return moveSliceMarker(instrument, 'a', index, frame);
          return kind === 1
            ? addSliceMarker(instrument, 'a', frame)
            : removeSliceMarker(instrument, 'a', index);
        }, chopped(4));
        const stored = parseInstrument(JSON.parse(JSON.stringify(packInstrument(edited))));
        const slices = slicesOf(stored, 'a');
        expect(slices).toEqual(edited.zones);
        slices.forEach(({ start, end, keys }, index) => {
          expect([keys[0], end > start, slices[index + 1]?.start ?? end]).toEqual([36 + index, true, end]);
          expect(stored.keyLabels[index]).toEqual({ key: 36 + index, label: `Slice ${index + 1}` });
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('cuts', () => {
  test('have their fade over before the hit, however near to the start it is', () => {
    for (const frame of [0, 1, 50, 5000]) {
      const [cut] = cutsAtHits([{ frame, faintness: 0 }], REGION, 1);
      expect(cut.frame).toBeGreaterThanOrEqual(Math.max(0, frame - 480));
      expect(cut.frame + cut.fade).toBeLessThanOrEqual(frame);
    }
  });

  test('go to the strongest hits when keys run out', () => {
    const hits = [0.6, 0.5, 0.1, 0.4, 0.2].map((faintness, index) => ({
      frame: 168 + 1000 * index,
      faintness,
    }));
    expect(cutsAtHits(hits, REGION, 3).map(({ frame }) => frame)).toEqual([0, 2000, 4000]);
  });

  test('on a grid follow a hit that is played late', () => {
    const cuts = cutsOnGrid(REGION, { origin: 0, stepFrames: 24_000 }, [{ frame: 25_168, faintness: 0 }], 92);
    expect(cuts.map(({ frame }) => frame)).toEqual([0, 25_000, 47_832, 71_832]);
  });
});

describe('the tempo of a loop', () => {
  function pulseOf(tempoBpm: number, beats: number, { lead = 0, tail = 0, swing = 0, name = '' } = {}) {
    const hits = groove(tempoBpm, beats, tempoBpm, swing).map(([at, , gainDb], index) => ({
      frame: Math.round((lead + at + 0.005 * Math.sin(7 * index)) * RATE),
      faintness: -gainDb / 80,
    }));
    return guessPulse(
      name,
      { ...REGION, end: Math.round((lead + (60 * beats) / tempoBpm + tail) * RATE) },
      hits,
    );
  }

  test('comes from its length, in four or in three, straight or swung', () => {
    for (const [tempoBpm, beats, swing] of [
      [84, 4, 0],
      [96, 8, 0.3],
      [120, 16, 0],
      [136, 6, 0],
      [103, 12, 0.16],
      [150, 32, 0],
    ])
      expect(pulseOf(tempoBpm, beats, { swing })).toEqual({ tempoBpm, origin: 0, isClear: true });
  });

  test('comes from its hits where it has silence before and a tail after', () => {
    for (const tempoBpm of [88, 111, 140]) {
      const pulse = pulseOf(tempoBpm, 16, { lead: 0.37, tail: 0.83 });
      expect(pulse).toEqual({ tempoBpm: expect.closeTo(tempoBpm, 0), origin: 0.37 * RATE, isClear: true });
    }
  });

  test('comes from its name before all else', () => {
    expect(['Funk 96bpm.wav', 'a_87.5_BPM', 'BPM-140 x', '1200bpm', 'take 120'].map(tempoInName)).toEqual([
      96,
      87.5,
      140,
      null,
      null,
    ]);
    expect(pulseOf(160, 8).tempoBpm).toBe(160);
    expect(pulseOf(160, 8, { name: 'slow_80_02.wav' }).tempoBpm).toBe(80);
  });

  test('is not clear where the hits keep no time', () => {
    const hits = Array.from({ length: 24 }, (_, i) => ({
      frame: Math.round(RATE * 0.3 * (i + 0.45 * Math.sin(i * i))),
      faintness: 0,
    }));
    expect(guessPulse('', { ...REGION, end: 7.3 * RATE }, hits).isClear).toBe(false);
  });
});
