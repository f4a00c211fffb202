import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, off, on, perform, twoPoleDb, type Event } from '../library/testing/performance';
import { quietContext, sine } from '../library/testing/support';
import { readSoundFont } from '.';
import {
  absoluteCents,
  bankFile,
  range,
  timeCents,
  type TestBank,
  type TestZone,
} from './testing/bank-writer';

const samples = [1, 2, 3, 4].map((kilohertz) => ({ data: sine(1000 * kilohertz) }));
const tone = (kilohertz: number, zone: TestZone = {}) => ({
  ...zone,
  sampleModes: 1,
  sampleID: kilohertz - 1,
});

async function playBank(bank: Partial<TestBank>, events: Event[], seconds?: number) {
  const file = bankFile({ samples, instruments: [], presets: [{ zones: [{ instrument: 0 }] }], ...bank });
  return perform((await readSoundFont(file, quietContext)).patch, events, seconds);
}
const fullVolume = cc(0, 7, 127);
const playZone = (zone: TestZone, events: Event[] = [on(0)], seconds?: number) =>
  playBank({ instruments: [[tone(1, zone)]] }, [fullVolume, ...events], seconds);

const soft = [on(0, 60, 64)];
const HALF_DB = decibels(64 / 127);
const [VELOCITY_FALLING_CONCAVE, CC20, CC21] = [0x0502, 0x0094, 0x0095];

describe('the level of a SoundFont zone', () => {
  it.each<[TestZone, Event[], number]>([
    [{}, [on(0)], 0],
    [{}, soft, 2 * HALF_DB],
    [{}, [cc(0, 11, 64), on(0)], 2 * HALF_DB],
    [{ initialAttenuation: 100 }, [on(0)], -4],
    [{ velocity: 64 }, [on(0)], 2 * HALF_DB],
    [{ modulators: [[VELOCITY_FALLING_CONCAVE, 'initialAttenuation', 480]] }, soft, HALF_DB],
    [{ modulators: [[VELOCITY_FALLING_CONCAVE, 'initialAttenuation', 0]] }, soft, 0],
    [{ modulators: [[0x0587, 'initialAttenuation', 0]] }, [cc(0, 7, 30), on(0)], 0],
    [{ modulators: [[0x0087, 'fineTune', 1]] }, [cc(0, 7, 64), on(0)], 2 * HALF_DB],
    [{ modulators: [[CC20, 'initialAttenuation', 127, CC21]] }, [cc(0, 20, 127), cc(0, 21, 60), on(0)], -6],
    [{ modLfoToVolume: 60, freqModLFO: absoluteCents(0.625) }, [on(0)], 3],
    [{ initialFilterFc: absoluteCents(500) }, [on(0)], twoPoleDb('lowpass', 2)],
    [{ initialFilterFc: absoluteCents(1000), initialFilterQ: 120 }, [on(0)], 12 - 3 - 6],
    [
      { initialFilterFc: absoluteCents(250), modEnvToFilterFc: 2400, sustainModEnv: 500 },
      [on(0)],
      twoPoleDb('lowpass', 2),
    ],
  ])('%j (%j)', async (zone, events, expectedDb) => {
    expectNear((await playZone(zone, events, 0.25)).levelDb(0.2), expectedDb, 0.15);
  });

  it('starts with the volume at 100', async () => {
    expectNear(
      (await playBank({ instruments: [[tone(1)]] }, [on(0)])).levelDb(0.2),
      2 * decibels(100 / 127),
      0.05,
    );
  });

  it('falls 96 dB in its decay and release times', async () => {
    const [delayVolEnv, attackVolEnv, holdVolEnv, decayVolEnv, releaseVolEnv] = [
      0.1, 0.2, 0.1, 0.96, 0.48,
    ].map(timeCents);
    const zone = { delayVolEnv, attackVolEnv, holdVolEnv, decayVolEnv, sustainVolEnv: 250, releaseVolEnv };
    const { levelDb, tones } = await playZone(zone, [on(0), off(0.8)]);
    expect([0.08, 1.25].map(tones)).toEqual([[], []]);
    [
      [0.2, -6],
      [0.35, 0],
      [0.5, -10],
      [0.7, -24],
      [0.9, -44],
    ].forEach(([time, db]) => expectNear(levelDb(time), db, 0.5));
  });

  it('decays twice as fast an octave up', async () => {
    const zone = {
      scaleTuning: 0,
      decayVolEnv: timeCents(1.92),
      sustainVolEnv: 1000,
      keynumToVolEnvDecay: 100,
    };
    expectNear((await playZone(zone, [on(0, 72)])).levelDb(0.2), -20, 0.5);
  });

  it('is the same for a stereo pair as for its two sides', async () => {
    for (const fineTune of [0, 1]) {
      const instruments = [[tone(2, { pan: 500 }), tone(1, { pan: -500, fineTune })]];
      const { levelDb, tones } = await playBank({ instruments }, [fullVolume, on(0)]);
      expect(tones(0.2)).toEqual([1]);
      expectNear(levelDb(0.2, 1000, 0), 3.01, 0.05);
      expectNear(levelDb(0.2, 2000, 1), 3.01, 0.05);
    }
  });
});

describe('the pitch of a SoundFont zone', () => {
  const slowVibrato = { freqVibLFO: absoluteCents(0.625) };

  it.each<[TestZone, Event[], number]>([
    [{ overridingRootKey: 57, coarseTune: -1, fineTune: 25 }, [on(0)], 225],
    [{ scaleTuning: 50 }, [on(0, 72)], 600],
    [{ keynum: 62 }, [on(0, 30)], 200],
    [{}, [[0, 0xe0, 0, 0], on(0)], -200],
    [{ modEnvToPitch: 400, decayModEnv: timeCents(4), sustainModEnv: 1000 }, [on(0)], 380],
    [{ ...slowVibrato, vibLfoToPitch: 40, delayVibLFO: timeCents(0.1) }, [on(0)], 10],
    [{ modEnvToPitch: 96, attackModEnv: timeCents(2) }, [on(0)], 96 - 40],
    [slowVibrato, [cc(0, 1, 127), on(0)], 25],
    [{ modulators: [[0x0081, 'vibLfoToPitch', 0]] }, [cc(0, 1, 127), on(0)], 0],
  ])('%j (%j)', async (zone, events, expected) => {
    expectNear((await playZone(zone, events, 0.25)).cents(0.2), expected, 0.6);
  });

  it("has its sample's root and correction", async () => {
    const bank = { samples: [{ ...samples[0], root: 62, correctionCents: -30 }], instruments: [[tone(1)]] };
    expectNear((await playBank(bank, [on(0)])).cents(0.2), -230, 0.1);
  });
});

describe('which SoundFont zones sound', () => {
  it('an exclusive class stops its own notes, and no others', async () => {
    const zones = [5, 6, 5].map((exclusiveClass, index) =>
      tone(index + 1, { keyRange: range(index, index), scaleTuning: 0, exclusiveClass }),
    );
    const { tones } = await playBank({ instruments: [zones] }, [on(0, 0), on(0, 1), on(0.1, 2)]);
    expect([0.05, 0.2].map(tones)).toEqual([
      [1, 2],
      [2, 3],
    ]);
  });

  const general: Partial<TestBank> = {
    instruments: [1, 2, 3, 4].map((kilohertz) => [tone(kilohertz, { scaleTuning: 0 })]),
    presets: [
      [0, 0],
      [0, 5],
      [8, 5],
      [128, 0],
    ].map(([bank, program], instrument) => ({ bank, program, zones: [{ instrument }] })),
  };
  const heard = async (...events: Event[]) => (await playBank(general, events)).tones(0.3);

  it('a program change leaves held notes, and other channels, as they were', async () => {
    expect(await heard(on(0), [0.1, 0xc0, 5], on(0.1, 62))).toEqual([1, 2]);
    expect(await heard([0, 0xc1, 5], on(0))).toEqual([1]);
  });

  it('bank select chooses a variation, and falls back to bank 0', async () => {
    expect(await heard(cc(0, 0, 8), [0, 0xc0, 5], on(0))).toEqual([3]);
    expect(await heard(cc(0, 0, 3), [0, 0xc0, 5], on(0))).toEqual([2]);
  });

  it('channel 10 plays the kit, whatever its program', async () => {
    expect(await heard(on(0, 36, 127, 9))).toEqual([4]);
    expect(await heard([0, 0xc9, 5], on(0, 36, 127, 9))).toEqual([4]);
  });
});

describe('the sends of a SoundFont zone', () => {
  const CC91 = 0x00db;
  async function sidesOf(zone: TestZone, events: Event[], parameters) {
    const file = bankFile({
      samples,
      instruments: [[tone(1, zone)]],
      presets: [{ zones: [{ instrument: 0 }] }],
    });
    const { patch } = await readSoundFont(file, quietContext);
    Object.assign(patch.instrument.parameters, parameters);
    return (await perform(patch, [...events, on(0)], 0.2)).sides;
  }

  it.each<[TestZone, Event[], object]>([
    [{ reverbEffectsSend: 300 }, [], { reverbAmount: 0.3 }],
    [{ chorusEffectsSend: 500 }, [cc(0, 93, 127)], { chorusAmount: 0.7 }],
    [{}, [cc(0, 91, 127)], { reverbAmount: 0.2 }],
    [{ modulators: [[CC91, 'reverbEffectsSend', 800]] }, [cc(0, 91, 127)], { reverbAmount: 0.8 }],
    [{ modulators: [[CC91, 'reverbEffectsSend', 0]] }, [cc(0, 91, 127)], {}],
  ])('%j after %j sounds as %j', async (zone, events, amounts) => {
    const [sent] = await sidesOf(zone, events, { midiSends: true });
    const [turned] = await sidesOf(zone, events, amounts);
    expect(Math.max(...sent.map((value, i) => Math.abs(value - turned[i])))).toBeLessThan(1e-5);
  });
});
