// Builds the command and runs it as a user does.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { hzOf, sampleNameOf, writeToneLibrary } from '../../e2e/support/tone-library';
import { buildCli } from '../../scripts/build/cli';
import { levelAt } from '../dsp/spectrum';
import { groove, played } from '../dsp/testing/breaks';
import { decodeAudio } from '../formats/testing/decode';
import { writeWav } from '../formats/audio/wav-writer';
import { writeSong } from '../formats/midi-file';
import { openFiles } from '../formats/open';
import { DEFAULT_LISTENING } from '../instrument/parameters';
import { createJobContext } from '../worker/job-context';
import { JOBS } from '../worker/jobs';

const top = mkdtempSync(join(tmpdir(), 'multum-'));
const command = join(top, 'cli/multum.js');
const cwd = join(top, 'work');

const multum = (line, nodeFlags = []) =>
  new Promise((resolve) =>
    execFile(process.execPath, [...nodeFlags, command, ...line.split(' ')], { cwd }, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    ),
  );
const bytesOf = (name) => readFileSync(join(cwd, name));
const inputOf = (path) => ({ path, blob: new Blob([bytesOf(path)]) });
const audioOf = (name) => decodeAudio(inputOf(name));
const put = async (name, content) =>
  writeFileSync(join(cwd, name), Buffer.from(await new Blob([content]).arrayBuffer()));
const wav = (channel, tags = {}) =>
  writeWav({ sampleRate: 48000, channels: [channel] }, { format: 'f32', ...tags });
const song = (seconds, ...events) =>
  writeSong({
    name: '',
    seconds,
    events: [...events, { seconds: 0.25, midi: [0x90, 76, 127] }, { seconds, midi: [0x80, 76, 0] }],
  });

beforeAll(async () => {
  await buildCli(join(top, 'cli'));
  writeFileSync(join(top, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(cwd, 'Samples'), { recursive: true });
  const tone = Float32Array.from(
    { length: 24000 },
    (_, i) => 0.5 * Math.sin((2 * Math.PI * 440 * i) / 48000),
  );
  await put('tone.wav', wav(tone, { root: 69, loop: { start: 4800, end: 9600, type: 'forward' } }));
  await put('Samples/Tone.wav', wav(tone));
  await put('lib.sfz', '<region> sample=samples\\tone.WAV pitch_keycenter=69');
  await put('song.mid', song(0.75));
  await put('junk.wav', 'not audio at all, whatever its name says');
});
afterAll(() => rmSync(top, { recursive: true }));

test('--help and --version answer on standard output', async () => {
  expect(await multum('--version')).toEqual({ code: 0, out: `${version}\n`, err: '' });
  expect(await multum('render --help')).toMatchObject({
    code: 0,
    out: expect.stringContaining('multum convert IN'),
  });
});

test.each([
  ['play', 2, '"play"'],
  ['serve --port http', 2, '--port'],
  ['inspect a b', 2, '"b"'],
  ['render tone.wav -o x.wav', 2, 'SONG.mid'],
  ['render tone.wav song.mid -o x.wav --mode best', 2, 'mip-hq'],
  ['render tone.wav song.mid -o x.wav --mode linear --q30', 2, '--q30'],
  ['render tone.wav song.mid -o x.wav --memory 0', 2, '--memory'],
  ['convert tone.wav -o --rate 8000', 2, '-o'],
  ['convert tone.wav -o x.wav --rate 7999', 2, '--rate'],
  ['convert tone.wav -o x.wav --rate 8000 --loud', 2, '--loud'],
  ['convert tone.wav -o x.wav --rate 48dB', 2, '--rate "48dB" is not in hertz'],
  ['convert tone.wav -o x.wav --rate 8000 --gain 50%', 2, '--gain "50%" is not in decibels'],
  ['inspect nowhere.wav', 1, 'nowhere.wav: no such file'],
  ['render tone.wav song.mid -o x.wav --tuning junk.wav', 1, 'junk.wav: '],
  ['inspect junk.wav', 1, 'junk.wav: '],
  ['render song.mid tone.wav -o x.wav', 1, 'song.mid: '],
  ['render tone.wav junk.wav -o x.wav', 1, 'junk.wav: '],
  ['convert tone.wav -o no/x.wav --rate 8000', 1, 'no/x.wav: '],
])('"%s" exits with %i and one line', async (line, code, words) => {
  const result = await multum(line);
  expect(result).toMatchObject({ code, out: '', err: expect.stringMatching(/^multum: .*\n$/) });
  expect(result.err).toContain(words);
  expect(readdirSync(cwd)).not.toContain('x.wav');
});

test('inspect prints one JSON object', async () => {
  expect(JSON.parse((await multum('inspect tone.wav')).out)).toMatchObject({
    kind: 'audio',
    frames: 24000,
    root: 69,
    warnings: [],
  });
});

test('--tuning puts degree 0 on key 60, unless a key map lies beside the scale', async () => {
  await put('Tens.scl', 'Steps of 50 cents\n2\n50.0\n100.0\n');
  const levelOf = async (hz) => {
    expect(await multum('render tone.wav song.mid -o t.wav --tuning Tens.scl')).toMatchObject({ code: 0 });
    return levelAt((await audioOf('t.wav')).channels[0].subarray(16384, 32768), hz / 24000);
  };
  expect(await levelOf(440 * 2 ** (-1 / 12))).toBeCloseTo(0.5, 2);
  await put('tens.KBM', '0\n0\n127\n76\n76\n500\n0\n');
  expect(await levelOf(500)).toBeCloseTo(0.5, 2);
});

test('--effects plays the reverb that a song asks for, with its tail, and without it the song is dry', async () => {
  await put('wet.mid', song(1, { seconds: 0, midi: [0xb0, 91, 100] }));
  await put('dry.mid', song(1));
  const calls = ['dry.mid -o dry.wav', 'wet.mid -o plain.wav', 'wet.mid -o wet.wav --effects'];
  await Promise.all(calls.map((call) => multum(`render tone.wav ${call}`)));
  expect(bytesOf('plain.wav').equals(bytesOf('dry.wav'))).toBe(true);
  const [[dry], [wet]] = [(await audioOf('dry.wav')).channels, (await audioOf('wet.wav')).channels];
  expect(Math.max(...wet.subarray(dry.length, dry.length + 4800))).toBeGreaterThan(0.01);
});

test('render plays from time 0 to the end of the release, in tune and the same every time', async () => {
  expect(await multum('render tone.wav song.mid -o a.wav --rate 44100')).toEqual({
    code: 0,
    out: '',
    err: '',
  });
  await multum('render tone.wav song.mid -o b.wav --rate 44100');
  expect(bytesOf('a.wav').equals(bytesOf('b.wav'))).toBe(true);
  const {
    sampleRate,
    channels: [left],
  } = await audioOf('a.wav');
  expect(sampleRate).toBe(44100);
  expect(left.findIndex((value) => Math.abs(value) > 0.01) / 44100).toBeCloseTo(0.25, 2);
  expect(levelAt(left.subarray(16384, 32768), (440 * 2 ** (7 / 12)) / 22050)).toBeCloseTo(0.5, 2);
  expect(left.length / 44100).toBeGreaterThan(0.8);
  expect(Math.abs(left.at(-1))).toBeLessThan(1e-4);
});

test('render plays a .multum file with its knobs and mode, and --mode wins over it and over a take', async () => {
  const context = createJobContext({});
  const { patch } = await openFiles([inputOf('tone.wav')], context);
  patch.instrument.parameters.transposeSemitones = -12;
  const listening = { ...DEFAULT_LISTENING, modeB: 'nearest', listenTo: 'b' };
  await put('saved.multum', await (await JOBS.savePatch()).run({ patch: { ...patch, listening } }, context));
  const knobs = [
    { seconds: 0, control: 'transposeSemitones', value: -12 },
    { seconds: 0, control: 'modeA', value: 'hermite' },
  ];
  await put('take.mid', song(0.75, ...knobs));
  await multum('render saved.multum song.mid -o saved.wav');
  await multum('render tone.wav take.mid -o take.wav --mode nearest');
  await multum('render saved.multum song.mid -o forced.wav --mode mip-hq');
  expect(bytesOf('saved.wav').equals(bytesOf('take.wav'))).toBe(true);
  expect(bytesOf('saved.wav').equals(bytesOf('forced.wav'))).toBe(false);
});

test('convert gives the exact length, and carries the root and loop over', async () => {
  expect((await multum('convert tone.wav -o c.wav --rate 44100 --format s16')).err).toBe('');
  const { channels, root, loop } = await audioOf('c.wav');
  expect([channels[0].length, root, loop]).toEqual([22050, 69, { start: 4410, end: 8820, type: 'forward' }]);
  expect(levelAt(channels[0].subarray(2048, 18432), 440 / 22050)).toBeCloseTo(0.5, 3);
});

test('flags take numbers as people type them', async () => {
  await multum('render tone.wav song.mid -o plain.wav --rate 44100 --gain -3.5');
  for (const flags of ['--rate 44,100 --gain -3,5', '--rate 44.1kHz --gain −3.5dB --memory 1GB']) {
    expect(await multum(`render tone.wav song.mid -o typed.wav ${flags}`)).toMatchObject({
      code: 0,
      err: '',
    });
    expect(bytesOf('typed.wav').equals(bytesOf('plain.wav'))).toBe(true);
  }
});

test('render gives the same bytes whatever its memory, and reads no audio that it does not play', async () => {
  await writeToneLibrary(cwd, 'Tones', { keys: [74, 76, 100], seconds: 4, format: 'f32', amplitude: 0.25 });
  const unplayed = bytesOf(`Tones/${sampleNameOf(74)}`);
  await put(`Tones/${sampleNameOf(74)}`, unplayed.fill(0xff, 1000));
  await put('chord.mid', song(3.5, { seconds: 0, midi: [0x90, 100, 127] }));
  for (const megabytes of [2, 100]) {
    const result = await multum(`render Tones/Tones.sfz chord.mid -o ${megabytes}.wav --memory ${megabytes}`);
    expect(result).toMatchObject({ code: 0, err: '' });
  }
  expect(bytesOf('2.wav').equals(bytesOf('100.wav'))).toBe(true);
  const late = (await audioOf('2.wav')).channels[0].subarray(140_000, 156_384);
  expect(levelAt(late, hzOf(76) / 24000)).toBeCloseTo(0.25, 3);
});

test('convert, inspect and render take less than 200 MB for a recording of 240 MB', async () => {
  const [frames, header] = [30e6, Buffer.from(await wav(new Float32Array(1)).arrayBuffer())];
  const dataAt = header.indexOf('data') + 8;
  header.writeUInt32LE(dataAt - 8 + 8 * frames, 4);
  header.writeUInt32LE(8 * frames, dataAt - 4);
  await put('long.wav', header.subarray(0, dataAt));
  truncateSync(join(cwd, 'long.wav'), dataAt + 8 * frames);
  // On Linux, maxRSS starts at what the process that forked it had, so the peak is read from the new program's own status.
  const teller = `import fs from 'node:fs';
    const peakKb = () => process.platform === 'linux'
      ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
      : process.resourceUsage().maxRSS;
    process.on('exit', () => console.error(peakKb()));`;
  const tellsPeak = `data:text/javascript,${encodeURIComponent(teller)}`;
  for (const line of [
    'convert long.wav -o half.wav --rate 24000 --format s16',
    'inspect long.wav',
    'render long.wav song.mid -o start.wav',
  ]) {
    const { code, err } = await multum(line, ['--import', tellsPeak]);
    expect([code, 1024 * Number(err) < 200e6], `${line}: ${err}`).toEqual([0, true]);
  }
  expect(statSync(join(cwd, 'half.wav')).size).toBeGreaterThan(2 * frames);
}, 120_000);

test('overs are reported with a gain that avoids them', async () => {
  await put('hot.wav', wav(Float32Array.from({ length: 4800 }, (_, i) => (i & 2 ? -1 : 1))));
  const { code, err } = await multum('convert hot.wav -o d.wav --rate 96000');
  expect([code, err]).toEqual([0, expect.stringContaining('were clipped')]);
  const advice = /--gain -3\.\d/.exec(err)[0];
  expect(await multum(`convert hot.wav -o d.wav --rate 96000 ${advice}`)).toMatchObject({ code: 0, err: '' });
});

test('no input is overwritten: not through a link, and not a library’s sample', async () => {
  symlinkSync('tone.wav', join(cwd, 'soft.wav'));
  linkSync(join(cwd, 'song.mid'), join(cwd, 'hard.wav'));
  for (const [line, output] of [
    ['convert tone.wav --rate 8000', 'soft.wav'],
    ['render tone.wav song.mid', 'hard.wav'],
    ['render lib.sfz song.mid', 'Samples/Tone.wav'],
  ]) {
    const before = bytesOf(output);
    expect(await multum(`${line} -o ${output}`)).toMatchObject({
      code: 1,
      err: expect.stringContaining('is an input'),
    });
    expect(bytesOf(output).equals(before)).toBe(true);
  }
});

test('Ctrl-C leaves the folder, and an earlier output, as they were', async () => {
  await put('long.mid', song(3600));
  await put('old.wav', 'earlier');
  const before = readdirSync(cwd);
  const child = spawn(process.execPath, [command, 'render', 'tone.wav', 'long.mid', '-o', 'old.wav'], {
    cwd,
  });
  await expect.poll(() => readdirSync(cwd).length, { timeout: 30_000 }).toBe(before.length + 1);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect([readdirSync(cwd), String(bytesOf('old.wav'))]).toEqual([before, 'earlier']);
});

describe('a folder or zip', () => {
  const program = (volume: number, sample = 'tone.wav') => `<region> sample=${sample} volume=${volume}`;
  const rendered = async (instrument: string) => {
    const result = await multum(`render ${instrument} song.mid -o played.wav`);
    expect(result, instrument).toMatchObject({ code: 0, err: '' });
    return bytesOf('played.wav').toString('base64');
  };

  beforeAll(async () => {
    const set = {
      'set/a.sfz': program(0),
      'set/b.sfz': program(-12),
      'set/more/b.sfz': program(-6, '../tone.wav'),
    };
    const entries = { 'set/tone.wav': bytesOf('tone.wav') };
    for (const [path, text] of Object.entries(set)) entries[path] = Buffer.from(text);
    for (const folder of ['set/more', 'one', 'packed']) mkdirSync(join(cwd, folder), { recursive: true });
    for (const [path, bytes] of Object.entries(entries)) await put(path, bytes);
    await put('packed/pack.zip', zipSync(entries));
    await put('one/main.sfz', '#include "part.txt"');
    await put('one/part.txt', program(-12, '..\\SET\\tone.wav'));
  });

  test('plays its SFZ, which finds its includes and samples as it does by itself', async () => {
    expect(await rendered('one/')).toBe(await rendered('set/b.sfz'));
    expect(await multum('inspect one')).toEqual(await multum('inspect one/main.sfz'));
  });

  test('plays the instrument that is chosen, by any path that names it', async () => {
    const expected = await rendered('set/b.sfz');
    for (const choice of [
      'packed/pack.zip --choose set/b.sfz',
      'packed/pack.zip --choose .\\Set\\B.sfz',
      `packed/pack.zip --choose ${realpathSync(cwd).slice(1)}/packed/pack/set/b.sfz`,
      'packed --choose set/b.sfz',
      'set --choose b.sfz',
      'set --choose set/b.sfz',
      `set --choose ${cwd}/set/b.sfz`,
    ])
      expect((await rendered(choice)) === expected, choice).toBe(true);
    expect((await multum('inspect packed/pack.zip --choose a.sfz')).out).toContain('"instrument"');
  });

  test.each([
    ['render packed/pack.zip song.mid -o x.wav', 'holds several instruments'],
    ['inspect set', 'holds several instruments'],
    ['inspect packed/pack.zip --choose b.sfz', '"b.sfz" does not name one of its instruments'],
  ])('"%s" lists what there is to choose', async (line, cause) => {
    expect(await multum(line)).toMatchObject({
      code: 1,
      err: expect.stringContaining(`${cause}; --choose one of set/a.sfz, set/b.sfz, set/more/b.sfz`),
    });
  });

  test('inspect says what it assumed of loose samples, and takes another reading', async () => {
    mkdirSync(join(cwd, 'loose'));
    for (const [name, hz] of Object.entries({ A3: 440, A4: 880 })) {
      const tone = Float32Array.from(
        { length: 9600 },
        (_, i) => Math.sin((2 * Math.PI * hz * i) / 48000) / 2,
      );
      const wav = writeWav({ sampleRate: 48000, channels: [tone] }, { format: 'f32' });
      writeFileSync(join(cwd, `loose/${name}.wav`), Buffer.from(await wav.arrayBuffer()));
    }
    const { zones, assumptions, warnings } = JSON.parse((await multum('inspect loose')).out);
    expect([zones[0].root, assumptions[0].text, warnings]).toEqual([69, expect.stringContaining('C3'), []]);
    const flag = `--assume ${assumptions[0].otherwise[0].assume}`;
    expect(JSON.parse((await multum(`inspect loose ${flag}`)).out).zones[0].root).toBe(57);
    expect((await rendered(`loose ${flag}`)) === (await rendered('loose'))).toBe(false);
  });

  test('warns where its only instrument is not the one chosen', async () => {
    expect(await multum('render one song.mid -o played.wav --choose other.sfz')).toMatchObject({
      code: 0,
      err: expect.stringContaining('"other.sfz" was chosen'),
    });
  });
});

describe('export', () => {
  const zonesOf = async (name) => {
    const opened = await openFiles([inputOf(name)], createJobContext());
    return opened.patch.instrument.zones;
  };

  test('slices a break at its hits, and inspect says where', async () => {
    const strokes = groove(120, 4, 2);
    await put('break.wav', wav(played(strokes, 2, 48000, 2)));
    expect(await multum('export break.wav -o hits.multum --slice transients')).toEqual({
      code: 0,
      out: '',
      err: '',
    });
    const { zones } = JSON.parse((await multum('inspect hits.multum')).out);
    expect(zones).toHaveLength(strokes.length);
    zones.forEach(({ keys, root, start, end }, index) => {
      expect([...keys, root, end]).toEqual([
        36 + index,
        36 + index,
        36 + index,
        zones[index + 1]?.start ?? 96000,
      ]);
      expect(48000 * strokes[index][0] - start).toSatisfy((lead) => lead >= 0 && lead <= 480);
    });
  });

  test('keeps an instrument whole, or cuts it into equal parts', async () => {
    await Promise.all([
      multum('export lib.sfz -o whole.multum'),
      multum('export lib.sfz -o thirds.multum --slice 3'),
    ]);
    expect(await zonesOf('whole.multum')).toMatchObject([{ root: 69, start: 0, end: 24000 }]);
    expect((await zonesOf('thirds.multum')).map(({ start }) => start)).toEqual([0, 8000, 16000]);
  });

  test('writes a zip for another sampler, and warns of what it could not carry', async () => {
    await put('named.sfz', '<control> label_key60=Boom <region> sample=tone.wav key=60');
    const [thirds, named] = await Promise.all([
      multum('export lib.sfz -o thirds.zip --slice 3'),
      multum('export named.sfz -o named.zip'),
      multum('export lib.sfz -o lib.dslibrary'),
    ]);
    expect(thirds).toMatchObject({ code: 0, out: '' });
    expect((await zonesOf('thirds.zip')).map(({ keys }) => keys[0])).toEqual([36, 37, 38]);
    expect(named).toMatchObject({
      code: 0,
      err: expect.stringContaining('not carried over: The names of keys'),
    });
    expect(Object.keys(unzipSync(bytesOf('lib.dslibrary')))).toContain('lib/lib.dspreset');
  });

  test('says what is wrong, and leaves the output as it was', async () => {
    await put('silence.wav', wav(new Float32Array(4800)));
    await put('kept.multum', 'as it was');
    const calls = [
      'silence.wav -o kept.multum --slice transients',
      'tone.wav -o kept.multum --slice 93',
      'tone.wav -o a.wav',
    ];
    expect(await Promise.all(calls.map((call) => multum(`export ${call}`)))).toMatchObject([
      { code: 1, err: expect.stringContaining('silence.wav: is silent') },
      { code: 2, err: expect.stringContaining('from 1 to 92') },
      { code: 2, err: expect.stringContaining('must end in .zip, .dslibrary or .multum') },
    ]);
    expect(String(bytesOf('kept.multum'))).toBe('as it was');
  });
});
