import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, off, on, twoPoleDb, type Event } from '../library/testing/performance';
import { play } from './testing/play';

const region = (opcodes: string, events: Event[] = [on(0)], seconds?: number) =>
  play(`<curve> curve_index=9 v064=0.25 <region> sample=1.wav ${opcodes}`, events, seconds);
const at = (controller: number, value: number) => [cc(0, controller, value), on(0)];
const bend = (value: number): Event[] => [[0, 0xe0, value & 127, value >> 7], on(0)];
const soft = [on(0, 60, 64)];
const HALF = 64 / 127;

describe('the level of an SFZ region', () => {
  it.each<[string, Event[], number]>([
    ['', [on(0)], 0],
    ['volume=-6 amplitude=50', [on(0)], -12.02],
    ['', soft, decibels(HALF ** 2)],
    ['amp_veltrack=0', soft, 0],
    ['amp_veltrack=50', soft, decibels(0.5 + HALF ** 2 / 2)],
    ['amp_veltrack=-100', soft, decibels(1 - HALF ** 2)],
    ['amp_velcurve_32=0.5 amp_velcurve_96=0.7', soft, decibels(0.6)],
    ['amp_veltrack=0 amp_veltrack_oncc20=100', [cc(0, 20, 127), ...soft], decibels(HALF ** 2)],
    ['ampeg_start=50 ampeg_attack=0.4', [on(0)], decibels(0.75)],
    ['amp_keytrack=-1 amp_keycenter=54', [on(0)], -6],
    ['', at(7, 64), decibels(HALF ** 2)],
    ['amplitude_oncc7=100', at(7, 64), decibels(HALF)],
    ['amplitude_oncc20=200 amplitude_curvecc20=9', at(20, 64), decibels(0.5)],
    ['amplitude_oncc20=100 amplitude_curvecc20=2', at(20, 32), decibels(95 / 127)],
    ['volume_oncc20=-12', [on(0), cc(0.05, 20, 127)], -12],
    ['xfin_lovel=32 xfin_hivel=96 amp_veltrack=0', soft, -3.01],
    ['xfout_lokey=57 xfout_hikey=61 xf_keycurve=gain', [on(0)], -12.04],
    ['xfin_locc1=0 xfin_hicc1=100', [on(0), cc(0.05, 1, 25)], -6.02],
    ['xfout_locc1=0 xfout_hicc1=100', [on(0), cc(0.05, 1, 25)], decibels(Math.sqrt(0.75))],
  ])('%s (%j)', async (opcodes, events, expectedDb) => {
    expectNear((await region(opcodes, events, 0.25)).levelDb(0.2), expectedDb, 0.05);
  });

  it.each<[string, Event[], number]>([
    ['pan=-100', [on(0)], -1],
    ['pan=50', [on(0)], 0.5],
    ['pan_oncc10=100 pan_curvecc10=1', [on(0)], 0],
    ['pan=-100 pan_oncc10=150', at(10, 127), 0.5],
  ])('%s pans with constant power', async (opcodes, events, pan) => {
    const { levelDb } = await region(opcodes, events, 0.25);
    const [left, right] = [0, 1].map((side) => 10 ** (levelDb(0.2, 1000, side) / 20));
    expectNear((4 / Math.PI) * Math.atan2(right, left) - 1, pan, 0.005);
    expectNear(left ** 2 + right ** 2, 2, 0.01);
  });

  it.each([0, 6, 32, 38, 98, 100, 120, 121, 123, 127])(
    'follows a knob on controller %i',
    async (controller) => {
      const text = `<control> label_cc${controller}=Mix <region> sample=1.wav volume_oncc${controller}=-12`;
      expectNear((await play(text, [on(0), cc(0.05, controller, 127)], 0.25)).levelDb(0.2), -12, 0.05);
    },
  );
});

describe('an SFZ knob on controller 120', () => {
  it('still lets all sound be stopped', async () => {
    const { tones } = await play(
      '<control> set_cc120=64 <region> sample=1.wav',
      [on(0), cc(0.1, 120, 0)],
      0.25,
    );
    expect([0.05, 0.2].map(tones)).toEqual([[1], []]);
  });
});

describe('the pitch of an SFZ region', () => {
  it.each<[string, Event[], number]>([
    ['pitch_keycenter=57 transpose=-1 tune=25', [on(0)], 225],
    ['pitch_keytrack=50', [on(0, 72)], 600],
    ['pitch_veltrack=100', soft, 100 * HALF],
    ['tune_oncc20=-300', at(20, 127), -300],
    ['', bend(0), -200],
    ['bend_up=1200 bend_down=-100', bend(16_383), 1200],
    ['bend_up=1200 bend_down=-100', bend(0), -100],
    ['pitcheg_depth=400 pitcheg_decay=0.4 pitcheg_sustain=0', [on(0)], 200],
  ])('%s (%j)', async (opcodes, events, expected) => {
    expectNear((await region(opcodes, events, 0.25)).cents(0.2), expected, opcodes.includes('eg_') ? 3 : 0.3);
  });

  it('swings with its oscillator, after the delay', async () => {
    const { cents } = await region(
      'pitchlfo_freq=2 pitchlfo_depth=30 pitchlfo_depthcc1=20 pitchlfo_delay=0.1',
      at(1, 127),
    );
    [0.05, 0.225, 0.35, 0.475].forEach((time, index) => expectNear(cents(time), [0, 50, 0, -50][index], 2));
  });

  it('and its level differ from note to note by their random opcodes', async () => {
    const times = Array.from({ length: 30 }, (_, index) => index / 20);
    const { cents, levelDb } = await region(
      'pitch_random=10 amp_random=3',
      times.map((time) => on(time)),
    );
    const spread = (measure: typeof cents) =>
      [Math.min, Math.max].map((pick) => pick(...times.map((time) => measure(time + 0.03))));
    spread(cents).forEach((value, end) => expectNear(value, [-8, 8][end], 2.1));
    spread((time) => levelDb(time)).forEach((value, end) => expectNear(value, [0.3, 2.7][end], 0.35));
  });

  it('of *sine is that of its key', async () => {
    expectNear((await play('<region> sample=*sine', [on(0, 81)])).cents(0.3), 1200 * Math.log2(0.88), 0.1);
  });
});

describe('the envelope of an SFZ region', () => {
  it('waits, rises in a line, holds, and falls 80 dB in its decay and release times', async () => {
    const opcodes =
      'delay=0.05 ampeg_delay=0.05 ampeg_attack=0.2 ampeg_hold=0.1 ampeg_decay=0.8 ampeg_sustain=10 ampeg_release=0.4';
    const { levelDb, tones } = await region(opcodes, [on(0), off(0.8)]);
    expect([0.08, 1.25].map(tones)).toEqual([[], []]);
    [
      [0.2, -6],
      [0.35, 0],
      [0.5, -10],
      [0.7, -20],
      [0.9, -40],
    ].forEach(([time, db]) => expectNear(levelDb(time), db, 0.5));
  });

  it('follows velocity, controllers and the key', async () => {
    const opcodes =
      'ampeg_vel2attack=0.2 ampeg_hold=1 ampeg_holdcc133=-1.905 ampeg_sustain=0 ampeg_sustain_oncc20=50';
    const { levelDb } = await region(opcodes, at(20, 127));
    [
      [0.1, -6],
      [0.25, 0],
      [0.4, -6],
    ].forEach(([time, db]) => expectNear(levelDb(time), db, 0.3));
  });

  it('takes its release from a knob, also when that moves during the note', async () => {
    const text = '<control> set_hdcc72=0.25 <region> sample=1.wav ampeg_release_oncc72=2';
    expectNear((await play(text, [on(0), off(0.1)])).levelDb(0.35), -40, 0.5);
    expectNear((await play(text, [on(0), cc(0.05, 72, 127), off(0.1)])).levelDb(0.35), -10, 0.5);
  });

  it('falls more gently for a gentler shape', async () => {
    const { levelDb } = await region('ampeg_release=0.4 ampeg_release_shape=-6', [on(0), off(0.1)]);
    expectNear(levelDb(0.3), decibels(Math.exp(-3)), 0.5);
  });

  it('trembles with its oscillator', async () => {
    const { levelDb } = await region('amplfo_freq=2 amplfo_depth=4');
    expectNear(levelDb(0.125), 4, 0.1);
    expectNear(levelDb(0.375), -4, 0.1);
  });
});

describe('the filter of an SFZ region', () => {
  it.each<[string, Event[], number]>([
    ['cutoff=500', [on(0)], twoPoleDb('lowpass', 2)],
    ['cutoff=2000 fil_type=hpf_2p', [on(0)], twoPoleDb('highpass', 0.5)],
    ['cutoff=500 fil_type=bpf_2p', [on(0)], twoPoleDb('bandpass', 2)],
    ['cutoff=1000 resonance=6 resonance_oncc20=3', at(20, 127), 6],
    ['cutoff=250 cutoff_oncc20=1200', [on(0), cc(0.05, 20, 127)], twoPoleDb('lowpass', 2)],
    ['cutoff=250 fil_veltrack=1200', [on(0)], twoPoleDb('lowpass', 2)],
    ['cutoff=250 fil_keytrack=100 fil_keycenter=48', [on(0)], twoPoleDb('lowpass', 2)],
    ['cutoff=250 fileg_depth=2400 fileg_attack=0.4', [on(0)], twoPoleDb('lowpass', 2)],
    ['cutoff=250 fileg_depth=2400 fileg_decay=0.1 fileg_sustain=50', [on(0)], twoPoleDb('lowpass', 2)],
    ['cutoff=250 fillfo_depth=1200 fillfo_freq=1.25', [on(0)], twoPoleDb('lowpass', 2)],
  ])('%s (%j)', async (opcodes, events, expectedDb) => {
    expectNear((await region(opcodes, events, 0.25)).levelDb(0.2), expectedDb, 0.3);
  });
});
