// What the page can make, exported as SFZ and opened again.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Instrument } from '../../instrument/instrument';
import type { InstrumentParameters } from '../../instrument/parameters';
import { chop } from '../../instrument/slices/chop';
import { equalCuts } from '../../instrument/slices/cuts';
import type { Zone } from '../../instrument/zone';
import { planExport } from '.';
import { editedZone, knobsWithout } from './testing/arbitraries';
import { FRAMES, patchOf } from './testing/instruments';
import { roundTrip, songFor } from './testing/round-trip';

type Knobs = Partial<InstrumentParameters>;

const LIMIT_DB = -40;
const loop = { start: 3000, end: 7000, type: 'forward' } as const;
const held: Partial<Zone> = { loopMode: 'continuous', loop };

async function expectAlike(zones: Partial<Zone>[], knobs: Knobs = {}, rest: Partial<Instrument> = {}) {
  const patch = patchOf(zones, knobs, rest);
  const result = await roundTrip(patch, songFor(patch.instrument, 8));
  expect(result.warnings).toEqual([]);
  expect(result.differenceDb).toBeLessThan(LIMIT_DB);
  return result;
}

describe('knobs', () => {
  it.each<Knobs>([
    {
      attackSeconds: 0.05,
      decaySeconds: 0.4,
      sustain: 0.3,
      releaseSeconds: 0.8,
      volumeDb: -5,
      velocitySensitivity: 0.4,
    },
    { transposeSemitones: -7, fineTuneCents: 31, a4Hz: 415, bendRangeSemitones: 12 },
    {
      vibratoDepthCents: 40,
      vibratoDelaySeconds: 0.1,
      vibratoRateHz: 7,
      wheelVibratoCents: 90,
      pressureGainDb: 6,
    },
    { wheelVibratoCents: 0, pressureVibratoCents: 0, glideSeconds: 0.08 },
    {
      ...{
        filterType: 'lowpass',
        cutoffHz: 600,
        resonanceDb: 12,
        filterKeyTracking: 0.5,
        filterVelocitySemitones: 24,
      },
      ...{
        filterEnvelopeSemitones: 30,
        filterDecaySeconds: 0.3,
        filterSustain: 0.2,
        filterTimbreSemitones: 12,
      },
    },
    { filterType: 'highpass', lfoShape: 'square', lfoFilterSemitones: 12, lfoVolume: 0.7, lfoPan: 0.5 },
    { lfoShape: 'saw-down', lfoVolume: 1 },
    { voiceMode: 'mono' },
  ])('%j', async (knobs) => {
    const { losses } = await expectAlike([held], knobs);
    expect(losses).toHaveLength(knobs.glideSeconds ? 1 : 0);
  });

  it('the oscillator on the pan of zones that are off centre', async () => {
    const { losses } = await expectAlike([{ pan: -0.6 }, { pan: 0.8, sampleId: 'stereo' }], { lfoPan: 0.7 });
    expect(losses).toEqual([]);
  });

  it('a tuning, with keys that are silent or take the zones of others', async () => {
    const scale = { name: 'Seven', cents: [150, 310, 505, 702, 880, 1050, 1200] };
    const keyMap = {
      name: 'Map',
      keys: [0, 127],
      middleKey: 60,
      referenceKey: 60,
      referenceHz: 250,
      periodDegree: 7,
    };
    const tuning = {
      scale,
      keyMap: { ...keyMap, degrees: [0, 1, null, 2, 3, 4, 5, 6] },
    } as Instrument['tuning'];
    const zones: Partial<Zone>[] = [{ keys: [0, 64] }, { keys: [65, 127], sampleId: 'stereo', root: 70 }];
    await expectAlike(zones, { filterType: 'lowpass', filterKeyTracking: 1 }, { tuning });
  });
});

describe('zones', () => {
  it.each(['forward', 'pingpong', 'backward'] as const)(
    'a %s loop with a crossfade, in reverse too',
    async (type) => {
      const looped = { loop: { ...loop, type }, loopCrossfade: 1500, root: 57.4, start: 500, end: 11_000 };
      const zones: Partial<Zone>[] = [
        { ...looped, loopMode: 'continuous' },
        { ...looped, loopMode: 'until-release', reverse: true, sampleId: 'stereo' },
      ];
      expect((await expectAlike(zones)).losses).toEqual([]);
    },
  );

  it('slices, with their fades in their audio', async () => {
    const { instrument } = patchOf([{}]);
    const region = { start: 0, end: FRAMES, sampleRate: 44_100 };
    const { zones, keyLabels } = chop(instrument, instrument.zones[0], equalCuts(region, 4), region);
    const { copy, losses } = await expectAlike(
      zones.with(1, { ...zones[1], reverse: true }),
      {},
      { keyLabels },
    );
    expect(copy.instrument.zones).toMatchObject(
      [36, 37, 38, 39].map((key) => ({ keys: [key, key], endFade: 0 })),
    );
    expect(losses).toEqual([expect.stringContaining('timing of fades')]);
  });

  it('any zones under any knobs sound alike, or the export says why not', async () => {
    // These are listed whenever they are on, and would excuse all the rest.
    const knobs = knobsWithout(
      /^(reverb|delay|chorus|mpe|polyphony|voiceMode|glide|lfoSync|vibratoRate|wheel|pressureVib)/,
    );
    const property = fc.asyncProperty(
      fc.array(editedZone, { minLength: 1, maxLength: 2 }),
      knobs,
      async (zones, set) => {
        const patch = patchOf(zones, set);
        const { differenceDb, losses, warnings } = await roundTrip(patch, songFor(patch.instrument, 4));
        expect(warnings).toEqual([]);
        if (differenceDb >= LIMIT_DB) expect(losses).not.toEqual([]);
      },
    );
    await fc.assert(property, { seed: 16, numRuns: 12 });
  });
});

describe('what is not carried', () => {
  it.each<[Knobs, Partial<Zone>, RegExp]>([
    [{ reverbAmount: 0.2 }, {}, /reverb/],
    [{ delayAmount: 0.2 }, {}, /delay/],
    [{ chorusAmount: 0.2 }, {}, /chorus/],
    [{ voiceMode: 'legato' }, {}, /Legato/],
    [{ mpe: true }, {}, /MPE/],
    [{ polyphony: 4 }, {}, /voices run out/],
    [{ lfoVolume: 0.5, lfoSync: '1/8' }, {}, /sync/],
    [{ lfoVolume: 0.5, lfoShape: 'random' }, {}, /random/],
    [{ wheelVibratoCents: 20 }, {}, /vibrato/],
    [{ filterType: 'lowpass' }, { keys: [60, 60], endFade: 200 }, /after the filter/],
  ])('%j %j is listed, in the file too', async (knobs, zone, words) => {
    const { losses, text } = await planExport(patchOf([zone], knobs), 'sfz');
    expect(losses).toEqual([expect.stringMatching(words)]);
    expect(text).toContain(`// - ${losses[0]}\n`);
  });

  it('what is set but not in use is not', async () => {
    const idle: Knobs = {
      reverbSeconds: 9,
      delayFeedback: 0.9,
      midiSends: true,
      lfoShape: 'random',
      lfoSync: '1/4',
      lfoFilterSemitones: 12,
    };
    expect((await planExport(patchOf([{}], idle), 'sfz')).losses).toEqual([]);
  });
});
