import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, off, on, type Event } from '../library/testing/performance';
import { readLibrary } from './testing/library';
import { play } from './testing/play';

const playOne = (opcodes: string, events: Event[] = [on(0)], seconds = 1.1) =>
  play(`<region> sample=1.wav pitch_keytrack=0 ${opcodes}`, events, seconds);

/** Pairs of a time and what should be measured there. */
function expectCourse(measure: (seconds: number) => number, course: number[][], tolerance: number) {
  for (const [seconds, value] of course) expectNear(measure(seconds), value, tolerance);
}
const shareAt = (shape: number, time: number) => Math.expm1(shape * time) / Math.expm1(shape);

describe('numbered oscillators', () => {
  const TIMES = [0.0625, 0.1875, 0.375, 0.625, 0.875];
  it.each([
    ['', [25, 75, 50, -50, -50]],
    ['lfo1_wave=1', TIMES.map((time) => 100 * Math.sin(2 * Math.PI * time))],
    ['lfo1_wave=2', [100, 100, 100, 100, 0]],
    ['lfo1_wave=3', [100, 100, 100, 0, 0]],
    ['lfo1_wave=4', [100, 100, 0, 0, 0]],
    ['lfo1_wave=5', [100, 0, 0, 0, 0]],
    ['lfo1_wave=6', [-87.5, -62.5, -25, 25, 75]],
    ['lfo1_wave=7', [87.5, 62.5, 25, -25, -75]],
    ['lfo1_phase=0.25 lfo1_phase_oncc131=0.25', [-25, -75, -50, 50, 50]],
    ['lfo1_steps=4 lfo1_step1=10 lfo1_step02=-60 lfo1_step4_oncc131=30', [10, 10, -60, 0, 30]],
    ['lfo1_wave=3 lfo1_offset=1 lfo1_wave2=3 lfo1_ratio2=2 lfo1_scale2=0.5', [250, 250, 200, 150, 100]],
    ['lfo1_wave=3 lfo1_freq=4 lfo1_count=1', [100, 0, 0, 0, 0]],
    ['lfo1_wave=3 lfo1_delay_oncc131=0.125 lfo1_fade=0.5 lfo1_freq=0.1', [0, 12.5, 50, 100, 100]],
    ['lfo1_wave=3 lfo1_freq=0.1 lfo2_wave=3 lfo2_freq=1 lfo2_depthadd_lfo1=50', [150, 150, 150, 100, 100]],
    ['lfo1_freq=0 lfo02_wave=3 lfo02_freq=1 lfo02_freq_lfo01_oncc131=0.5', [12.5, 37.5, 75, 100, 100]],
  ])('%s', async (opcodes, expected) => {
    const { cents } = await playOne(`lfo1_freq=1 lfo1_pitch=100 ${opcodes}`);
    TIMES.forEach((time, index) => expectNear(cents(time), expected[index], 1.5));
  });

  it('holds two random values a cycle, and others for another note', async () => {
    const { cents } = await playOne('lfo1_wave=12 lfo1_freq=4 lfo1_pitch=100', [on(0), off(0.5), on(0.6)]);
    const values = [0.04, 0.165, 0.29, 0.415, 0.64].map(cents);
    expectNear(cents(0.1), values[0], 0.1);
    expect(new Set(values.map(Math.round)).size).toBe(5);
    expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(100);
  });

  it('sums forty of them', async () => {
    const lfos = Array.from(
      { length: 40 },
      (_, i) => `lfo${i + 1}_wave=3 lfo${i + 1}_freq=1 lfo${i + 1}_pitch=${i + 1}`,
    );
    expectNear((await playOne(lfos.join(' '))).cents(0.2), 820, 0.5);
  });

  it.each([
    ['lfo1_volume=-6', -6],
    ['lfo1_amplitude=-50', -6.02],
    ['lfo1_pan=-100', 3.01],
    ['cutoff2=250 lfo1_cutoff2=2400', -3.01],
    ['cutoff=1000 lfo1_resonance=9', 9 - 3.01],
    ['eq2_freq=400 lfo1_eq2freq=600 lfo1_eq2gain=7', 7],
  ])('moves %s', async (opcodes, levelDb) => {
    expectNear((await playOne(`lfo1_wave=3 lfo1_freq=1 ${opcodes}`)).levelDb(0.3), levelDb, 0.05);
  });

  it('gives an edge 3 ms, wherever events split the block', async () => {
    const splits = Array.from({ length: 300 }, (_, frame) => cc(0.497 + frame / 48000, 9, 0));
    const { sides } = await playOne(
      'lfo1_wave=3 lfo1_freq=1 lfo1_amplitude=-100 tune=-4800',
      [on(0), ...splits],
      0.6,
    );
    const steps = sides[0].subarray(1).map((value, i) => Math.abs(value - sides[0][i]));
    expect(Math.max(...steps) / 0.25).toBeLessThan(0.025);
  });

  it('names what is past its limits, and plays the rest', async () => {
    const many = (count: number, opcode: (n: number) => string) =>
      Array.from({ length: count }, (_, i) => opcode(i + 1)).join(' ');
    const { warnings, zones } = await readLibrary(
      `<region> sample=a.wav ${many(200, (n) => `lfo${n}_pitch=1`)} ${many(20, (n) => `eq${n}_gain=1`)}`,
    );
    expect(warnings).toEqual([
      'Unsupported opcodes: filters and bands past 30 poles, oscillators and envelopes past 128',
    ]);
    expect([zones[0].sources.length, zones[0].sources[0].id, zones[0].stages.length]).toEqual([
      128,
      'amp',
      15,
    ]);
  });
});

describe('envelopes', () => {
  const gainOf = (levelDb: (seconds: number) => number) => (seconds: number) => 10 ** (levelDb(seconds) / 20);

  it.each([-6, -1, 3])('bends each stage by a shape of %d', async (shape) => {
    const shapes = ['attack', 'decay', 'release'].map(
      (stage) => `ampeg_${stage}=1 ampeg_${stage}_shape=${shape}`,
    );
    const { levelDb } = await playOne(
      `${shapes.join(' ')} ampeg_sustain=40 ampeg_decay_zero=0`,
      [on(0), off(2.2)],
      3.3,
    );
    const course = [0.25, 0.7].flatMap((time) => [
      [time, shareAt(shape, time)],
      [1 + time, 1 - 0.6 * shareAt(shape, time)],
      [2.2 + time, 0.4 * (1 - shareAt(shape, time))],
    ]);
    expectCourse(gainOf(levelDb), course, 0.003);
  });

  it('lets a decay stop at the sustain, and with release_zero a release start from there', async () => {
    const opcodes =
      'ampeg_decay=1 ampeg_decay_shape=0 ampeg_sustain=50 ampeg_release=1 ampeg_release_shape=0 ampeg_release_zero=1';
    const { levelDb } = await playOne(opcodes, [on(0), off(1)], 1.7);
    expectCourse(
      gainOf(levelDb),
      [
        [0.25, 0.75],
        [0.8, 0.5],
        [1.25, 0.25],
        [1.6, 0],
      ],
      0.003,
    );
  });

  it('keeps a stage as it began, unless the envelope is dynamic', async () => {
    const events = [on(0), cc(0.05, 20, 127), off(0.1), cc(0.3, 20, 0)];
    const after = async (opcodes: string) =>
      (await playOne(`ampeg_release=1 ampeg_release_oncc20=3 ${opcodes}`, events)).levelDb(0.6);
    expectNear(await after(''), -10, 0.2);
    expectNear(await after('ampeg_dynamic=1'), -4 - 24, 0.3);
  });

  it('gives pitch and filter their own controllers', async () => {
    const envelopes =
      'pitcheg_depth=100 pitcheg_attack_oncc131=1 cutoff=20000 fileg_depth=1 fileg_attack_oncc131=9';
    expectNear((await playOne(envelopes)).cents(0.5), 50, 1);
  });

  it('runs a numbered one through its points, and holds it at its sustain', async () => {
    const points =
      'eg1_level0=-1 eg1_time1=0.4 eg1_level1=1 eg1_time2=0.2 eg1_level2_oncc131=0.5 eg1_time3=0.4 eg1_level3=-0.5 eg1_shape3=-3';
    const { cents } = await playOne(
      `ampeg_release=9 eg1_pitch=200 eg1_sustain=2 ${points}`,
      [on(0), off(1)],
      1.7,
    );
    expectCourse(
      cents,
      [
        [0.1, -100],
        [0.3, 100],
        [0.5, 150],
        [0.9, 100],
        [1.2, 100 - 200 * shareAt(-3, 0.5)],
        [1.6, -100],
      ],
      2,
    );
  });

  it('makes a numbered one the volume envelope, or a factor on that', async () => {
    const points = 'eg2_time1=0.4 eg2_level1=1 eg2_sustain=1 eg2_time2=0.4 eg2_level2=0.5';
    const own = await playOne(`${points} eg2_ampeg=1 ampeg_attack=9`, [on(0), off(0.5)]);
    expectCourse(
      gainOf(own.levelDb),
      [
        [0.2, 0.5],
        [0.7, 0.75],
        [1, 0],
      ],
      0.003,
    );
    const factor = await playOne(`${points} eg2_amplitude=25 eg2_amplitude_oncc131=25`, [on(0), off(0.5)]);
    expectCourse(
      gainOf(factor.levelDb),
      [
        [0.2, 0.25],
        [0.7, 0],
      ],
      0.003,
    );
  });
});

describe('controllers', () => {
  it('steps one, and lags another', async () => {
    const stepped = await playOne('tune_oncc1=1200 tune_stepcc1=300', [on(0), cc(0, 1, 60), cc(0.3, 1, 127)]);
    expectCourse(
      stepped.cents,
      [
        [0.2, 300],
        [0.5, 1200],
      ],
      0.5,
    );
    const lagged = await playOne('tune_oncc1=100 tune_smoothcc1=400', [cc(0, 1, 127), on(0), cc(0.2, 1, 0)]);
    expectCourse(
      lagged.cents,
      [
        [0.1, 100],
        [0.3, 75],
        [0.5, 25],
        [0.8, 0],
      ],
      1,
    );
  });

  it.each([
    ['var1_mod=mult var1_oncc9=1 var1_oncc131=0.5 var1_pitch=508', 128],
    ['var01_oncc9=1 var01_oncc131=0.5 var01_pitch=254', 255],
    ['tune_oncc140=10', -50],
    ['tune_oncc141=10', 50],
    ['tune_oncc137=30', 30],
    ['tune_oncc134=30', 30],
    ['tune_oncc153=30', 30],
  ])('%s', async (opcodes, expected) => {
    const { cents } = await playOne(opcodes, [cc(0, 9, 64), on(0, 65), off(0.05, 65), on(0.1)]);
    expectNear(cents(0.3), expected, 0.5);
  });

  it('tells a release trigger how fast its key came up, and how long it was down', async () => {
    const text =
      '<region> sample=*silence <region> sample=1.wav trigger=release_key tune_oncc132=127 tune_oncc151=100';
    expectNear((await play(text, [on(0), [0.5, 0x80, 60, 20]])).cents(0.55), 70, 0.5);
  });

  it('draws controller 135 for each region', async () => {
    const { levelDb } = await play('<group> volume_oncc135=-20 <region> sample=1.wav <region> sample=2.wav', [
      on(0),
    ]);
    expect(Math.abs(levelDb(0.3) - levelDb(0.3, 2000))).toBeGreaterThan(0.1);
  });

  it('moves a knob above MIDI’s range to a number that is free', async () => {
    const text =
      '<control> label_cc300=Room set_cc300=127 label_cc102=Taken <region> sample=1.wav amplitude_oncc300=100';
    const { controllers } = (await readLibrary(text.replace('1.wav', 'a.wav'))).patch.instrument;
    expect(controllers[0]).toEqual({ controller: 103, value: 127, label: 'Room' });
    expectNear((await play(text, [cc(0, 103, 64), on(0)])).levelDb(0.3), decibels(64 / 127), 0.02);
  });

  it.each(['label_cc1=Dynamics', 'set_cc1=100', 'hicc1=63', 'bitred_oncc1=5', 'lfo1_eq1gain_oncc1=3'])(
    'leaves the wheel to a library with %s',
    async (opcode) => {
      const { patch } = await readLibrary(`<region> sample=a.wav ${opcode}`);
      expect(patch.instrument.parameters.wheelVibratoCents).toBe(0);
    },
  );
});
