import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { cc, expectNear, off, on, type Event } from '../library/testing/performance';
import { RATE, sine } from '../library/testing/support';
import { readLibrary, wavOf } from './testing/library';
import { play } from './testing/play';

const FLAT = '<global> pitch_keytrack=0 amp_veltrack=0';
const FILES = {
  'long.wav': wavOf(Float32Array.from({ length: RATE }, (_, i) => sine(4000)[i % 12])),
  'short.wav': wavOf(sine(1000)),
};

/** Which tones sound at each of these times. */
async function tonesAt(text: string, events: Event[], ...times: number[]) {
  const { tones } = await play(`${FLAT} ${text}`, events, Math.max(...times) + 0.05, FILES);
  return times.map(tones);
}

const BY_VELOCITY = [1, 2, 3, 4]
  .map((n) => `<region> sample=${n}.wav lovel=${30 * n - 29} hivel=${30 * n}`)
  .join(' ');
const BY_KEY = [1, 2, 3, 4].map((n) => `<region> sample=${n}.wav key=${n}`);
const strikes = (...layers: number[]) =>
  layers.flatMap((n, i) => [on(0.05 * i, 60, 30 * n), off(0.05 * i + 0.02)]);
const keys = (...numbers: number[]) => numbers.map((key, i) => on(0.05 * i, key));
const PEDAL = cc(0, 64, 127);

describe('limits on voices', () => {
  it.each([
    ['', [4, 1, 2], [1, 2, 4]],
    ['note_polyphony=1', [4, 1], [1, 4]],
    ['note_polyphony=1', [3, 1, 2], [2, 3]],
    ['note_polyphony=1 note_selfmask=off', [4, 1], [1]],
    ['note_polyphony=3', [3, 1, 2, 4], [2, 3, 4]],
    ['note_polyphony=3 note_selfmask=off', [3, 1, 2, 4], [1, 2, 4]],
    ['polyphony=2', [4, 1, 2], [1, 2]],
  ])('"%s" leaves of one key’s layers %j under the pedal %j', async (opcodes, layers, heard) => {
    expect(await tonesAt(`<group> ${opcodes} ${BY_VELOCITY}`, [PEDAL, ...strikes(...layers)], 0.3)).toEqual([
      heard,
    ]);
  });

  it.each([
    [
      'its header',
      `<group> polyphony=1 ${BY_KEY[0]} ${BY_KEY[1]} <group> ${BY_KEY[2]} ${BY_KEY[3]}`,
      [2, 3, 4],
    ],
    [
      'its group, under any header',
      `<group> group=5 polyphony=2 ${BY_KEY[0]} ${BY_KEY[1]} <group> ${BY_KEY[2]} ${BY_KEY[3]} group=5`,
      [2, 3, 4],
    ],
    [
      'both a master and a group',
      `<master> polyphony=2 <group> ${BY_KEY[0]} <group> polyphony=1 ${BY_KEY.slice(1).join(' ')}`,
      [4],
    ],
    [
      'no layer of the new note',
      `<group> polyphony=1 ${BY_KEY.join(' ')} <region> sample=1.wav key=4`,
      [1, 4],
    ],
  ])('polyphony limits %s', async (_, text, heard) => {
    expect(await tonesAt(text, keys(1, 2, 3, 4), 0.3)).toEqual([heard]);
  });

  it.each([
    ['', -40.1],
    ['off_shape=0', -6.02],
    ['off_shape=-3', decibels(1 - Math.expm1(-1.5) / Math.expm1(-3))],
    ['off_shape=2', decibels(1 - Math.expm1(1) / Math.expm1(2))],
    ['off_curve=-1', -6.02],
  ])('halfway through a choke with "%s", the level is %d dB', async (opcodes, expectedDb) => {
    const text = `${FLAT} ${BY_KEY[0]} off_by=1 off_time=1 ${opcodes} <region> sample=*silence key=2 group=1`;
    const { levelDb, tones } = await play(text, [on(0, 1), on(0.1, 2)], 1.2);
    expectNear(levelDb(0.6), expectedDb, 0.1);
    expect(tones(1.15)).toEqual([]);
  });
});

describe('pedals', () => {
  const ALL =
    '<region> sample=1.wav <region> sample=2.wav sustain_sw=off <region> sample=3.wav sustain_cc=90 sostenuto_sw=off <region> sample=4.wav sustain_lo=64 sostenuto_cc=91';
  it.each([
    [64, 127, [1, 4]],
    [64, 10, [1]],
    [90, 1, [3]],
    [66, 127, [1, 2]],
    [91, 127, [4]],
  ])('controller %d at %d holds %j', async (controller, value, held) => {
    const events = [on(0), cc(0.02, controller, value), off(0.05), cc(0.2, controller, 0)];
    expect(await tonesAt(ALL, events, 0.15, 0.3)).toEqual([held, []]);
  });

  it('starts each release trigger as its own pedal lets go', async () => {
    const text = `<region> sample=1.wav <group> trigger=release sample=long.wav <region> sustain_sw=off transpose=-12 <region>`;
    expect(await tonesAt(text, [PEDAL, on(0), off(0.1), cc(0.3, 64, 0)], 0.2, 0.4)).toEqual([
      [1, 2],
      [2, 4],
    ]);
  });

  it.each([
    ['sample=short.wav', 'release', []],
    ['sample=1.wav ampeg_decay=0.05 ampeg_sustain=0', 'release', []],
    ['sample=short.wav', 'release rt_dead=on', [4]],
    ['sample=short.wav', 'release_key', [4]],
    ['sample=1.wav', 'release', [4]],
  ])('after %s, trigger=%s plays %j', async (note, trigger, heard) => {
    const text = `<region> ${note} <region> sample=long.wav trigger=${trigger}`;
    expect(await tonesAt(text, [on(0), off(0.3)], 0.4)).toEqual([heard]);
  });

  it('plays no release for a note that died under the pedal', async () => {
    const text = '<region> sample=short.wav <region> sample=long.wav trigger=release';
    expect(await tonesAt(text, [PEDAL, on(0), off(0.05), cc(0.3, 64, 0)], 0.4)).toEqual([[]]);
  });
});

describe('regions that a controller starts', () => {
  it('plays each on a new value in its range, at its own pitch, in turns of its own', async () => {
    const text = `<global> hikey=-1 pitch_keycenter=40 seq_length=2 <group> on_locc64=100 <region> sample=1.wav <region> sample=2.wav seq_position=2
      <group> on_hicc64=0 <region> sample=long.wav end=2000`;
    const events = [cc(0, 64, 0), cc(0.1, 64, 127), cc(0.12, 64, 127), cc(0.2, 64, 0), cc(0.3, 64, 127)];
    expect(await tonesAt(text, events, 0.02, 0.16, 0.225, 0.35)).toEqual([[], [1], [4], [2]]);
  });

  it('takes key pressure from its own keys alone', async () => {
    const text = `${BY_KEY[0]} loop_mode=one_shot sample=long.wav off_by=9 <region> sample=*silence key=1 group=9 on_locc130=127`;
    expect(await tonesAt(text, [on(0, 1), [0.1, 0xa0, 2, 127], [0.3, 0xa0, 1, 127]], 0.2, 0.4)).toEqual([
      [4],
      [],
    ]);
  });
});

describe('further conditions', () => {
  it.each<[string, Event[], number[]]>([
    ['loprog=5 hiprog=6', [[0, 0xc0, 6], on(0)], [1]],
    ['loprog=5 hiprog=6', [[0, 0xc1, 6], on(0)], []],
    ['lochan=2 hichan=3', [on(0, 60, 127, 2)], [1]],
    ['lochan=2 hichan=3', [on(0)], []],
    ['lohdcc140=-12 hihdcc140=-11.9', [on(0, 72), on(0.01)], [1]],
    ['lohdcc141=13 hihdcc141=24', [on(0, 72), on(0.01)], []],
    ['locc131=100', [on(0, 60, 99)], []],
  ])('%s with %j', async (opcodes, events, heard) => {
    expect(await tonesAt(`<region> sample=1.wav ${opcodes}`, events, 0.1)).toEqual([heard]);
  });

  it.each([
    ['count=3', 0.3],
    ['count=2 offset=2400 transpose=-12', 0.2],
    ['loop_start=0 loop_end=2399 loop_count=4', 0.3],
  ])('%s lasts %d s', async (opcodes, seconds) => {
    const events = opcodes.startsWith('count') ? [on(0), off(0.01)] : [on(0)];
    const { sides } = await play(`${FLAT} <region> sample=short.wav ${opcodes}`, events, 0.5, FILES);
    expectNear(sides[0].findLastIndex((value) => Math.abs(value) > 0.05) / RATE, seconds, 0.001);
  });
});

describe('what a library says of itself', () => {
  it('names its keys and switches', async () => {
    const text =
      '<control> label_key36=Kick drum <group> sample=a.wav <region> sw_last=c1 sw_label=Arco <region> sw_last=25 sw_label=Pizz.';
    expect((await readLibrary(text)).patch.instrument.keyLabels).toEqual([
      { key: 24, label: 'Arco' },
      { key: 25, label: 'Pizz.' },
      { key: 36, label: 'Kick drum' },
    ]);
  });

  it('is not warned about for what changes no sound', async () => {
    const opcodes = `hint_ram_based=1 image=a.png sample_quality=10 load_mode=1 output=2 polyphony_stealing=oldest pan_law=mma
      effect1=0 bitred=0 bend_step=1 hibpm=500 sw_vel=current cutoff_mod=add resonance2=3 eg1_points=3 var1_cutoff=9 amplfo_fade_oncc5=1`;
    expect((await readLibrary(`<region> sample=a.wav ${opcodes}`)).warnings).toEqual([]);
  });

  it('is warned about for what does', async () => {
    const text =
      '<region> sample=a.wav effect1=0 bend_step=100 fil_type=comb cutoff=90 tune_oncc142=1 <region> sample=a.wav effect1=30';
    expect((await readLibrary(text)).warnings).toEqual([
      'Unsupported opcodes: effect1, bend_step, fil_type=comb',
      'Unsupported controllers: 142',
    ]);
  });
});
