import { describe, expect, it } from 'vitest';
import { cc, expectNear, off, on } from '../library/testing/performance';
import { sine } from '../library/testing/support';
import { wavOf } from './testing/library';
import { play } from './testing/play';

/** Every key plays a tone at its own pitch, so the tone tells which region sounds. */
const UNPITCHED = '<global> pitch_keytrack=0';
const tap = (seconds: number, key = 60, velocity = 127) => [
  on(seconds, key, velocity),
  off(seconds + 0.06, key),
];

describe('which SFZ regions sound', () => {
  it('by key and velocity', async () => {
    const text = `${UNPITCHED} <region> sample=1.wav hikey=59 <group> lokey=60 <region> sample=2.wav hivel=63 <region> sample=3.wav lovel=64`;
    const { tones } = await play(text, [...tap(0, 59), ...tap(0.1, 60, 63), ...tap(0.2, 60, 64)]);
    expect([0.03, 0.13, 0.23].map(tones)).toEqual([[1], [2], [3]]);
  });

  it('in sequence', async () => {
    const regions = [1, 2, 3].map((n) => `<region> sample=${n}.wav seq_position=${n}`);
    const times = [0, 0.1, 0.2, 0.3, 0.4];
    const { tones } = await play(
      `<group> seq_length=3 ${regions.join(' ')}`,
      times.flatMap((time) => tap(time)),
    );
    expect(times.map((time) => tones(time + 0.03))).toEqual([[1], [2], [3], [1], [2]]);
  });

  it('at random: one for each note, as often as its share', async () => {
    const times = Array.from({ length: 120 }, (_, index) => index / 10);
    const text = '<region> sample=1.wav hirand=0.25 <region> sample=2.wav lorand=0.25';
    const { tones } = await play(
      text,
      times.flatMap((time) => tap(time)),
    );
    const heard = times.map((time) => tones(time + 0.03).join());
    expect(new Set(heard)).toEqual(new Set(['1', '2']));
    expectNear(heard.filter((tone) => tone === '1').length, 30, 14);
  });

  it('by the last key switch, which is itself silent', async () => {
    const text = `${UNPITCHED} sw_lokey=24 sw_hikey=26 sw_default=25 <region> sample=1.wav sw_last=24 <region> sample=2.wav sw_last=25`;
    const { tones } = await play(
      text,
      [60, 24, 60, 26, 60].flatMap((key, index) => tap(index / 10, key)),
    );
    expect([0.03, 0.13, 0.23, 0.33, 0.43].map(tones)).toEqual([[2], [], [1], [], []]);
  });

  it('by the lowest key switch, where the library names no default', async () => {
    const { tones } = await play('<region> sample=1.wav sw_last=25 <region> sample=2.wav sw_last=24', [
      on(0),
    ]);
    expect(tones(0.03)).toEqual([2]);
  });

  it('by a key that is held or not', async () => {
    const text =
      '<group> key=60 sw_lokey=24 sw_hikey=24 <region> sample=1.wav sw_down=24 <region> sample=2.wav sw_up=24';
    const { tones } = await play(text, [...tap(0), on(0.09, 24), ...tap(0.1), off(0.19, 24), ...tap(0.2)]);
    expect([0.03, 0.13, 0.23].map(tones)).toEqual([[2], [1], [2]]);
  });

  it('by the key before', async () => {
    const text = `${UNPITCHED} <region> sample=1.wav <region> sample=2.wav sw_previous=62`;
    const { tones } = await play(
      text,
      [62, 60, 60].flatMap((key, index) => tap(index / 10, key)),
    );
    expect([0.03, 0.13, 0.23].map(tones)).toEqual([[1], [1, 2], [1]]);
  });

  it('by pressure and bend', async () => {
    const text = '<global> bend_down=0 <region> sample=1.wav lochanaft=64 <region> sample=2.wav hibend=-4000';
    const { tones } = await play(text, [
      ...tap(0),
      [0.09, 0xd0, 64],
      ...tap(0.1),
      [0.19, 0xe0, 0, 0],
      ...tap(0.2),
    ]);
    expect([0.03, 0.13, 0.23].map(tones)).toEqual([[], [1], [1, 2]]);
  });

  it("by a controller's range, from where the library starts it", async () => {
    const text = '<control> set_cc4=100 <region> sample=1.wav hicc4=63 <region> sample=2.wav locc4=64';
    const { tones } = await play(text, [
      ...tap(0),
      cc(0.09, 4, 63),
      ...tap(0.1),
      cc(0.19, 4, 64),
      ...tap(0.2),
    ]);
    expect([0.03, 0.13, 0.23].map(tones)).toEqual([[2], [1], [2]]);
  });

  it('as the first note or a legato one', async () => {
    const text = `${UNPITCHED} <region> sample=1.wav trigger=first <region> sample=2.wav trigger=legato`;
    const { tones } = await play(text, [on(0), on(0.1, 62), off(0.11), off(0.19, 62), on(0.2, 64)]);
    expect([0.05, 0.15, 0.25].map(tones)).toEqual([[1], [2], [1]]);
  });
});

describe('SFZ release triggers', () => {
  it('wait for the pedal, unless they are release_key', async () => {
    const text =
      '<region> sample=1.wav <region> sample=2.wav trigger=release <region> sample=3.wav trigger=release_key';
    const { tones } = await play(text, [cc(0, 64, 127), on(0), off(0.2), cc(0.4, 64, 0)]);
    expect([0.1, 0.25, 0.35, 0.45, 0.6].map(tones)).toEqual([[1], [1, 3], [1], [2], []]);
  });

  it("have the note's velocity, and fall by rt_decay for each second that it was held", async () => {
    const text = '<region> sample=1.wav <region> sample=2.wav trigger=release rt_decay=12';
    const { levelDb } = await play(text, [on(0, 60, 64), off(0.5)]);
    expectNear(levelDb(0.55, 2000), 40 * Math.log10(64 / 127) - 6, 0.1);
  });

  it('do not count against the polyphony of the note that they end, or of each other', async () => {
    const text = `<global> note_polyphony=1 <region> sample=1.wav ampeg_release=1
      <group> trigger=release <region> sample=2.wav <region> sample=3.wav`;
    expect((await play(text, [on(0), off(0.1)])).tones(0.15)).toEqual([1, 2, 3]);
  });
});

describe('how SFZ notes end', () => {
  const choked = (opcodes: string) =>
    play(
      `${UNPITCHED} <region> key=60 sample=1.wav off_by=7 ampeg_release=2 ${opcodes} <region> key=62 sample=*silence group=7`,
      [on(0), on(0.1, 62)],
    );

  it('off_by stops a group at once, in off_time, or by its release', async () => {
    expect([0.08, 0.13].map((await choked('')).tones)).toEqual([[1], []]);
    expect([0.2, 0.45].map((await choked('off_mode=time off_time=0.3')).tones)).toEqual([[1], []]);
    expectNear((await choked('off_mode=normal')).levelDb(0.6), -20, 0.5);
  });

  it('a group that stops itself is monophonic, and its layers sound together', async () => {
    const text = `${UNPITCHED} group=1 off_by=1 <region> key=60 sample=1.wav <region> key=60 sample=2.wav <region> key=62 sample=3.wav`;
    expect([0.05, 0.15].map((await play(text, [on(0), on(0.1, 62)])).tones)).toEqual([[1, 2], [3]]);
  });

  it('a region with end=-1 only chokes', async () => {
    const text = '<region> key=60 sample=1.wav off_by=7 <region> key=62 sample=2.wav end=-1 group=7';
    const { sides } = await play(text, [on(0), on(0.1, 62)]);
    expect(Math.max(...sides[0].subarray(6000))).toBeLessThan(1e-6);
  });

  it.each([
    [1, [3]],
    [2, [2, 3]],
    [3, [1, 2, 3]],
  ])('note_polyphony=%i keeps the latest notes of a key', async (count, expected) => {
    const regions = [1, 2, 3].map((n) => `<region> sample=${n}.wav seq_position=${n}`);
    const text = `<group> seq_length=3 ampeg_release=10 note_polyphony=${count} ${regions.join(' ')}`;
    expect((await play(text, [...tap(0), ...tap(0.1), ...tap(0.2)])).tones(0.3)).toEqual(expected);
  });

  it('by loop mode, offset and end', async () => {
    const files = {
      'three.wav': wavOf(Float32Array.from([1000, 2000, 3000].flatMap((hertz) => [...sine(hertz)]))),
    };
    const heard = async (opcodes: string, offSeconds: number) => {
      const text = `<region> sample=three.wav ampeg_release=5 ${opcodes}`;
      const { tones } = await play(text, [on(0), off(offSeconds)], 0.6, files);
      return [0.05, 0.15, 0.25, 0.35, 0.45].map((time) => tones(time).join() || '-').join('');
    };
    const loop = 'loop_start=4800 loop_end=9599';
    expect(await heard('offset=4800', 0.5)).toBe('23---');
    expect(await heard('end=9599', 0.5)).toBe('12---');
    expect(await heard('direction=reverse', 0.5)).toBe('321--');
    expect(await heard('loop_mode=one_shot ampeg_release=0', 0.01)).toBe('123--');
    expect(await heard(`${loop} loop_mode=loop_continuous`, 0.22)).toBe('12222');
    expect(await heard(`${loop} loop_mode=loop_sustain`, 0.22)).toBe('1223-');
  });
});
