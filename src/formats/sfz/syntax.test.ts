import { describe, expect, it } from 'vitest';
import { sine } from '../library/testing/support';
import { readLibrary, wavOf } from './testing/library';

const tone = wavOf(sine(440));
const keysOf = async (...library: Parameters<typeof readLibrary>) =>
  (await readLibrary(...library)).zones.map(({ keys }) => keys[0]);

describe('SFZ syntax', () => {
  it('inherits through global, master and group, and a header ends those below it', async () => {
    const { zones } = await readLibrary(`
      <global> sample=a.wav volume=-1 pan=10 <master> volume=-2 <group> volume=-3 pan=20
      <region> volume=-4 <region> <group> <region> <master> <region> <global> sample=a.wav <region>`);
    expect(zones.map(({ gainDb }) => gainDb)).toEqual([-4, -3, -2, -1, 0]);
    expect(zones.map(({ pan }) => pan)).toEqual([0.2, 0.2, 0.1, 0.1, 0]);
  });

  it('lets key and its three parts override each other in the order written', async () => {
    const { zones } = await readLibrary(
      '<group> sample=a.wav lokey=10 <region> key=40 pitch_keycenter=52 <region> pitch_keycenter=52 key=40 hikey=45',
    );
    expect(zones).toMatchObject([
      { keys: [40, 40], root: 52 },
      { keys: [40, 45], root: 40 },
    ]);
  });

  it('reads note names', async () => {
    const names = ['c4', 'C#4', 'db4', 'bb3', 'b3', 'C-1', 'F♯4', 'E♭4', 'g9', '036'];
    const text = names.map((name) => `<region>sample=a.wav key=${name}`).join('');
    expect(await keysOf(text)).toEqual([60, 61, 61, 58, 59, 0, 66, 63, 127, 36]);
  });

  it('moves the keys after a control header by its offsets', async () => {
    const region = '<region> sample=a.wav key=c4';
    const { zones } = await readLibrary(`${region} <control> octave_offset=-1 note_offset=2 ${region}`);
    expect(zones).toMatchObject([
      { keys: [60, 60], root: 60 },
      { keys: [50, 50], root: 50 },
    ]);
  });

  it('skips comments of both kinds', async () => {
    const text = `// <region> sample=a.wav /*
      <region> sample=a.wav// key=1
      key=2 /* <region>
      sample=a.wav // */ <region> /**/ sample=a.wav key=3 /* never closed <region>`;
    expect(await keysOf(text)).toEqual([2, 3]);
  });

  it('carries out defines and includes anywhere in a line', async () => {
    const text = `#define $DIR maps
      #define $K 10
      #define $KEY 20
      <group> #define $V 1 lovel=5 #include "$DIR\\one.txt" #define $V 2 #include "MAPS/One.txt"
      <region> sample=a.wav key=$KEY <region> sample=a.wav key=$K`;
    const files = { 'maps/one.txt': '<region> key=3$V #include "two.txt"', 'maps/two.txt': 'sample=a.wav' };
    const { zones, warnings } = await readLibrary(text, files);
    expect(zones.map(({ keys, velocities }) => [keys[0], velocities[0]])).toEqual([
      [31, 5],
      [32, 5],
      [20, 5],
      [10, 5],
    ]);
    expect(warnings).toEqual([]);
  });

  it('expands variables in names, in paths with spaces and before letters', async () => {
    const text =
      '#define $CC 20\n#define $N Grand C\n<control> label_cc$CC=Tone ($CC)\n<region> sample=$N4.wav';
    const { patch, names } = await readLibrary(text, { 'Grand C4.wav': tone });
    expect(names).toEqual(['Grand C4.wav']);
    expect(patch.instrument.controllers).toEqual([{ controller: 20, value: 0, label: 'Tone (20)' }]);
  });

  it.each([
    ['sample=kit & co\\Hat #1 (open).wav key=42', 'Kit & Co/Hat #1 (open).WAV'],
    ['sample = "D #.wav" key = 42', 'D #.wav'],
    ['key=42 sample=./x/../two  spaces.wav\t', 'two  spaces.wav'],
    ['sample=bpm=120.wav key=42', 'bpm=120.wav'],
    ['sample=Flu\u0302te.wav key=42', 'Flûte.wav'],
    ['sample=C:\\Users\\maker\\Samples\\b.wav key=42', 'Samples/b.wav'],
    ['sample=Samples/b.wav key=42', 'b.wav'],
  ])('finds %s', async (opcodes, path) => {
    const { names, zones, warnings } = await readLibrary(`<region>${opcodes}`, { [path]: tone });
    expect([names, zones[0].keys, warnings]).toEqual([[path.split('/').at(-1)], [42, 42], []]);
  });

  it('does not take one loose file for samples from two folders', async () => {
    const text = '<region> sample=a.wav <region> sample=soft/b.wav <region> sample=loud/b.wav';
    expect((await readLibrary(text, { 'b.wav': tone })).warnings).toEqual([
      'Missing samples: soft/b.wav, loud/b.wav',
    ]);
  });

  it('puts default_path before a sample until the next control header', async () => {
    const text = `<control> default_path=x\\ <region> sample=b.wav <control> default_path=x/pre
      <region> sample=fix.wav <control> <region> sample=a.wav`;
    const { names } = await readLibrary(text, { 'x/b.wav': tone, 'x/prefix.wav': tone });
    expect(names).toEqual(['b.wav', 'prefix.wav', 'a.wav']);
  });

  it('reads old spellings as the new ones', async () => {
    const read = async (opcodes: string) => {
      const { zones, warnings } = await readLibrary(`<region> sample=a.wav cutoff=900 ${opcodes}`);
      return { ...zones[0], id: '', sampleId: '', warnings };
    };
    const old = `loopmode=loop_sustain loopstart=5 loopend=99 offby=2 offmode=normal bendup=700 benddown=-300
      filtype=hpf_2p rtdecay=3 pitch=7 cutoff_cc1=100 gain_cc2=6 ampeg_releasecc3=1 PITCHLFO_DEPTHCC1=9`;
    const modern = `loop_mode=loop_sustain loop_start=5 loop_end=99 off_by=2 off_mode=normal bend_up=700 bend_down=-300
      fil_type=hpf_2p rt_decay=3 tune=7 cutoff_oncc1=100 volume_oncc2=6 ampeg_release_oncc3=1 pitchlfo_depth_oncc1=9`;
    expect(await read(old)).toEqual({ ...(await read(modern)), warnings: [] });
  });
});

describe('SFZ encodings and line ends', () => {
  const lines = [
    '#define $K 38 // é',
    '<control>label_cc1=Détaché – “œ”',
    '<region> key=$K',
    'sample=Flûte.wav',
  ];
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const windows = { '–': '\x96', '“': '\x93', '”': '\x94', œ: '\x9c' } as Record<string, string>;
  const encodings: Record<string, (text: string) => Buffer<ArrayBuffer>> = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16LE': (text) => utf16(text),
    'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
    'UTF-16BE': (text) => utf16(text).swap16(),
    'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
    'Windows-1252': (text) =>
      Buffer.from(
        text.replace(/./g, (letter) => windows[letter] ?? letter),
        'latin1',
      ),
  };

  it.each(Object.keys(encodings))('%s gives the same instrument, also when included', async (encoding) => {
    for (const lineEnd of ['\n', '\r\n', '\r', ' \t\r\r\n']) {
      const bytes = encodings[encoding](lines.join(lineEnd));
      for (const text of [bytes, '#include "map.txt"']) {
        const { patch, names, zones, warnings } = await readLibrary(text, {
          'Flûte.wav': tone,
          'map.txt': bytes,
        });
        const { label } = patch.instrument.controllers[0];
        expect([names, zones[0].keys, label, warnings]).toEqual([
          ['Flûte.wav'],
          [38, 38],
          'Détaché – “œ”',
          [],
        ]);
      }
    }
  });
});

describe('typed numbers', () => {
  const read = async (opcodes: string) => {
    const { zones, warnings } = await readLibrary(`<region> sample=a.wav ${opcodes}`);
    return { zone: { ...zones[0], id: '', sampleId: '' }, warnings };
  };

  it.each([
    ['volume=-3,5', 'volume=-3.5'],
    ['volume=−6 dB group_volume=-1dB amp_random=2dB', 'volume=-6 group_volume=-1 amp_random=2'],
    ['ampeg_attack=900ms ampeg_release_oncc1=1,5s', 'ampeg_attack=0.9 ampeg_release_oncc1=1.5'],
    ['delay=20ms delay_random=5ms off_time=1e-2', 'delay=0.02 delay_random=0.005 off_time=0.01'],
    ['cutoff=2kHz cutoff_cc1=2oct fil_veltrack=1200ct', 'cutoff=2000 cutoff_cc1=2400 fil_veltrack=1200'],
    ['pitchlfo_freq=5Hz pitchlfo_depth=1st', 'pitchlfo_freq=5 pitchlfo_depth=100'],
    ['pan=-50% ampeg_sustain=50% amplitude=80%', 'pan=-50 ampeg_sustain=50 amplitude=80'],
    ['tune=10 cents transpose=−2st rt_decay=3dB/s', 'tune=10 transpose=-2 rt_decay=3'],
    ['offset=1,200 end=4k', 'offset=1200 end=4000'],
    ['lokey=c−1, hikey=70; lovel=5,', 'lokey=0 hikey=70 lovel=5'],
  ])('%s is read as %s', async (typed, meant) => {
    expect(await read(typed)).toEqual({ zone: (await read(meant)).zone, warnings: [] });
  });

  it.each([
    ['cutoff=1,000', '', 'could mean 1 or 1000'],
    ['ampeg_attack=900Hz', '', 'is not in seconds'],
    ['volume=50% or so', '', 'is not in decibels'],
    ['offset=20ms', '', 'is not in frames'],
    ['lovel=50%', '', 'should have no unit'],
    ['volume=-3 softer', 'volume=-3', 'read as -3'],
    ['ampeg_attack=900ms slow', 'ampeg_attack=0.9', 'read as 0.9'],
  ])('%s is named in a warning', async (typed, played, reason) => {
    expect(await read(typed)).toEqual({
      zone: (await read(played)).zone,
      warnings: [`Unsupported opcodes: ${typed} (${reason})`],
    });
  });
});
