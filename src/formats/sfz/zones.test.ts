import { describe, expect, it } from 'vitest';
import { packInstrument } from '../../instrument/packed';
import { parseInstrument } from '../../instrument/schema';
import { sine } from '../library/testing/support';
import { readLibrary, wavOf } from './testing/library';

const looped = wavOf(sine(440), { root: 69.25, loop: { start: 100, end: 1100, type: 'pingpong' } });
const zoneOf = async (opcodes: string) =>
  (await readLibrary(`<region> ${opcodes}`, { 'looped.wav': looped })).zones[0];

describe('SFZ regions', () => {
  it.each([
    ['sample=a.wav', { loopMode: 'off', start: 0, end: 4800 }],
    ['sample=a.wav offset=10 end=999', { start: 10, end: 1000 }],
    ['sample=a.wav end=99999', { end: 4800 }],
    ['sample=a.wav loop_start=10 loop_end=99', { loopMode: 'continuous', loop: { start: 10, end: 100 } }],
    ['sample=a.wav loop_start=0 loop_end=0', { loopMode: 'off' }],
    ['sample=a.wav loop_mode=loop_continuous', { loopMode: 'continuous', loop: { start: 0, end: 4800 } }],
    [
      'sample=a.wav loop_mode=loop_sustain loop_end=99999',
      { loopMode: 'until-release', loop: { end: 4800 } },
    ],
    ['sample=a.wav loop_mode=loop_continuous loop_start=90 loop_end=10', { loopMode: 'off' }],
    [
      'sample=looped.wav',
      { root: 60, loopMode: 'continuous', loop: { start: 100, end: 1100, type: 'pingpong' } },
    ],
    [
      'sample=looped.wav loop_start=200 loop_type=forward',
      { loop: { start: 200, end: 1100, type: 'forward' } },
    ],
    ['sample=looped.wav loop_mode=no_loop', { loopMode: 'off' }],
    ['sample=looped.wav trigger=release', { loopMode: 'one-shot' }],
    ['sample=looped.wav pitch_keycenter=sample', { root: 69.25 }],
    ['sample=looped.wav loop_crossfade=0.001', { loopCrossfade: 48 }],
    ['sample=a.wav transpose=-2 tune=15 group_tune=5', { tuneCents: -180 }],
    ['sample=a.wav volume=-3 master_volume=-2 amplitude=10', { gainDb: -25 }],
    ['sample=a.wav group=0 off_by=0', { chokedBy: null }],
    [
      'sample=a.wav cutoff=500 fileg_depth=100 fileg_decay=1',
      { sources: [{}, { segments: [{}, {}, { level: 0 }, {}] }] },
    ],
    [
      'sample=a.wav pitcheg_depth=100 pitcheg_attack=1',
      { sources: [{}, { segments: [{}, {}, { level: 1 }, {}] }] },
    ],
    // A zone pays only for what can be heard.
    [
      'sample=a.wav fileg_depth=100 lfo1_freq=3 lfo2_freq_lfo1=1 eq1_freq=80 width=0',
      { sources: [{ id: 'amp' }], stages: [], routes: [] },
    ],
  ])('%s', async (opcodes, expected) => {
    expect(await zoneOf(opcodes)).toMatchObject(expected);
  });

  it('leaves out regions that no key can play', async () => {
    const never = ['key=-1', 'lokey=70 hikey=60', 'hivel=0', 'locc1=9 hicc1=3'];
    const { zones } = await readLibrary(
      `<group> sample=a.wav <region> ${never.join(' <region> ')} <region> key=5`,
    );
    expect(zones.map(({ keys }) => keys)).toEqual([[5, 5]]);
  });

  it('starts and labels controllers, and takes the vibrato off a wheel that the library uses', async () => {
    const control = '<control> set_cc7=100 label_cc7=Main Vol set_hdcc20=0.5 label_cc10=Pan';
    const { instrument } = (await readLibrary(`${control} <region> sample=a.wav volume_oncc1=6`)).patch;
    expect(instrument.controllers).toEqual([
      { controller: 7, value: 100, label: 'Main Vol' },
      { controller: 10, value: 64, label: 'Pan' },
      { controller: 20, value: 63.5, label: null },
    ]);
    expect(instrument.parameters.wheelVibratoCents).toBe(0);
  });

  it('shares the lists of regions that differ only elsewhere, also once stored', async () => {
    const regions = ['key=1', 'key=2 tune=5 loop_end=99', 'key=3 cutoff=500', 'key=4 tune_oncc1=7'];
    const { patch, zones } = await readLibrary(
      `<group> sample=a.wav tune_oncc1=9 <region> ${regions.join(' <region> ')}`,
    );
    const stored = JSON.parse(JSON.stringify(packInstrument(patch.instrument)));
    for (const each of [zones, parseInstrument(stored).zones])
      expect(each.map(({ routes }) => routes === each[0].routes)).toEqual([true, true, false, false]);
    expect(parseInstrument(stored)).toEqual(patch.instrument);
  });

  it('takes a sample once, however it is spelt', async () => {
    const { patch, zones } = await readLibrary('<region> sample=a.wav <region> sample=.\\A.WAV');
    expect([
      zones.length,
      Object.keys(patch.instrument.samples).length,
      Object.keys(patch.files).length,
    ]).toEqual([2, 1, 1]);
  });
});

describe('SFZ warnings', () => {
  it('lists each thing that is wrong once, and plays the rest', async () => {
    const region = `<region> sample=gone.wav <region> sample=bad.wav #include "lost.txt"
      <region> sample=a.wav bitred=3 volume=loud region_label=x pitchlfo_freq=5 fil_veltrack=100\n`;
    const { zones, warnings } = await readLibrary(`<effect> type=hall\n${region.repeat(3)}`, {
      'bad.wav': 'text',
    });
    expect(zones).toHaveLength(3);
    expect(warnings).toEqual([
      'Missing samples: gone.wav',
      'Missing includes: lost.txt',
      expect.stringMatching(/^Samples that cannot be used: bad\.wav: [^:]+$/),
      'Unsupported opcodes: <effect>, bitred, volume=loud',
    ]);
  });

  it.each([
    ['// nothing', 'main.sfz: it has no regions'],
    [
      '<region> sample=x.wav <region> sample=y.wav',
      'main.sfz: its samples are missing (x.wav and 1 more); open its',
    ],
    ['#include "map.txt"', 'main.sfz: the files that it includes are missing (map.txt)'],
    ['<region> sample=main.sfz', 'main.sfz: none of its samples can be used'],
  ])('says why nothing of "%s" plays', async (text, message) => {
    await expect(readLibrary(text)).rejects.toThrow(message);
  });
});
