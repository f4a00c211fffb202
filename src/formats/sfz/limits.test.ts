import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../limits';
import { expectSoundOrRefusal, mutations } from '../library/testing/mutations';
import { quietContext } from '../library/testing/support';
import { fileSetOf } from '../paths';
import { watchedFile } from '../testing/files';
import { readSfz } from '.';
import { loopedTone, readLibrary, wavOf } from './testing/library';

const numbered = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i));

describe('SFZ limits', () => {
  it('reads 5,000 zones', async () => {
    const regions = numbered(
      5000,
      (i) => `<region> key=${i % 128} lovel=${1 + (i >> 7)} hivel=${1 + (i >> 7)}`,
    );
    const { zones } = await readLibrary(`<global> sample=a.wav\n${regions.join('\n')}`);
    expect(zones).toHaveLength(5000);
    expect(zones[4999]).toMatchObject({ keys: [7, 7], velocities: [40, 40] });
  });

  it('refuses more zones than the limit', async () => {
    await expect(readLibrary('<region>'.repeat(LIMITS.zones + 1))).rejects.toThrow(
      'main.sfz: too many zones',
    );
  });

  it('opens 64 GB of samples by their headers', async () => {
    const header = new Uint8Array(await wavOf(new Float32Array(1), { format: 's16' }).arrayBuffer());
    new DataView(header.buffer).setUint32(header.length - 6, 4e8, true);
    const samples = numbered(160, (i) => `${i}.wav`).map((path) =>
      watchedFile(path, header, header.length - 2 + 4e8),
    );
    const text = new Blob(samples.map(({ path }) => `<region> sample=${path}\n`));
    const { patch, warnings } = await readSfz(
      { path: 'main.sfz', blob: text },
      fileSetOf(samples),
      quietContext,
    );
    expect([patch.instrument.zones.map(({ end }) => end), warnings]).toEqual([Array(160).fill(2e8), []]);
    expect(samples[0].readBytes()).toBeLessThan(20_000);
  });

  it('refuses includes that nest without end', async () => {
    const files = { 'b.txt': '#include "main.sfz"' };
    await expect(readLibrary('#include "b.txt"', files)).rejects.toThrow(/^main.sfz: its includes nest/);
  });

  it('refuses includes that multiply', async () => {
    const files = Object.fromEntries(numbered(20, (i) => `#include "${i + 1}"\n`.repeat(10)).entries());
    await expect(readLibrary('#include "0"', files)).rejects.toThrow(
      /^main.sfz: it includes files more than/,
    );
  });

  it('refuses defines that multiply', async () => {
    const text = `#define $A xxxxxxxxxx\n${'#define $A $A$A$A$A\n'.repeat(40)}`;
    await expect(readLibrary(text)).rejects.toThrow(/its text is longer than/);
  });

  it('refuses modulations that multiply by inheritance', async () => {
    const opcodes = ['tune', 'volume', 'pan', 'offset'].flatMap((name) =>
      numbered(128, (i) => `${name}_oncc${i}=1`),
    );
    const text = `<global> sample=a.wav ${opcodes.join(' ')} ${'<region>'.repeat(LIMITS.zones)}`;
    await expect(readLibrary(text)).rejects.toThrow('too many modulations');
  });

  it.each([' ', 'a', 'a ', '<', '$', '/*', '#include ', '#define $a ', '#define $a b', 'a=', 'a_cc1', '/..'])(
    'gets through a long line of "%s"',
    async (piece) => {
      const { zones } = await readLibrary(`<region> sample=a.wav\n#define $b c${piece.repeat(50_000)}x`);
      expect(zones).toHaveLength(1);
    },
  );

  it('reaches no file outside those that came with it', async () => {
    const outside = [process.execPath, `${'../'.repeat(20)}${import.meta.filename}`];
    const text = outside.map((path) => `<region> sample=${path}\n#include "${path}"`).join('\n');
    const { names, warnings } = await readLibrary(`<region> sample=a.wav\n${text}`);
    expect(names).toEqual(['a.wav']);
    expect(warnings.map((line) => line.split(':')[0])).toEqual(['Missing samples', 'Missing includes']);
  });

  it('stops at whichever step it is cancelled', async () => {
    const read = (step: () => Promise<void>) =>
      readLibrary('<region> sample=a.wav', {}, { ...quietContext, step });
    let steps = 0;
    await read(async () => void steps++);
    expect(steps).toBeGreaterThan(2);
    for (let last = 0; last < steps; last++) {
      let count = 0;
      await expect(read(async () => (count++ < last ? undefined : Promise.reject('stop')))).rejects.toBe(
        'stop',
      );
    }
  });
});

describe('damaged SFZ files', () => {
  const text = `#define $K 60
    <control> default_path=./ set_cc7=100 label_cc7=Vol set_hdcc20=0.5 octave_offset=1
    <curve> curve_index=7 v000=0 v064=0.2 v127=1
    <global> ampeg_attack=0.01 ampeg_release_oncc20=2 ampeg_decay_shape=-4 amplitude_oncc7=100 amplitude_curvecc7=7
    <group> sw_lokey=24 sw_hikey=26 sw_last=24 sw_default=24 seq_length=2 group=1 off_by=1 off_time=0.1 note_polyphony=1
    <region> sample=a.wav key=$K offset=10 end=4000 loop_start=20 loop_end=3000 loop_crossfade=0.01 tune=5 transpose=1
    cutoff=500 resonance=3 fil_keytrack=100 fileg_depth=1200 fileg_decay=1 pitchlfo_depth=20 pitchlfo_freq=5 delay=1
    <region> #include "more.txt" xfin_lovel=10 xfin_hivel=50 amp_velcurve_64=0.9 lorand=0.5 locc1=5 hicc1=90 volume=-3
    bend_up=1200 amplfo_depth=3 rt_decay=2 pan=5 amplitude=50 pitch_keytrack=50 pitch_keycenter=c4 seq_position=2`;
  const files = { 'more.txt': 'sample=b.wav lokey=c2 hikey=c#5', 'b.wav': loopedTone(440) };

  it('give a valid instrument or our own error when cut or mutated', async () => {
    const property = fc.asyncProperty(mutations(new TextEncoder().encode(text)), (bytes) =>
      expectSoundOrRefusal(readLibrary(bytes, files)),
    );
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it('give a valid instrument or our own error whatever their values', async () => {
    const value = fc.constantFrom(
      '',
      '0',
      '-1',
      '1',
      '0.5',
      '128',
      '4799',
      '4800',
      '1e999',
      '-1e999',
      'NaN',
      'c-9',
      '$X',
    );
    const property = fc.asyncProperty(fc.infiniteStream(fc.option(value, { freq: 2 })), (values) => {
      const changed = text.replace(/=-?[\d.]+(?=\s)/g, (old) => `=${values.next().value ?? old.slice(1)}`);
      return expectSoundOrRefusal(readLibrary(changed.replace(/hicc1=\S*|lorand=\S*/g, ''), files));
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});
