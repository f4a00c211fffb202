import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { noteName } from '../../instrument/note-name';
import { encodeControl } from '../../instrument/parameters';
import { Arguments, readKey } from './arguments';
import { nativeContextOf, Outlet } from './graph';
import { checkLoadOptions, readInputs } from './inputs';
import { notePlayer } from './notes';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

beforeEach(() => void vi.stubGlobal('location', { href: 'https://page.test/app/index.html?x' }));

const read = new Arguments({});
const play = notePlayer(read, { sampleRate: 48000, currentTime: 0 }, () => {});

test('a note’s name is a key, however it is spelt', () => {
  const names = [
    'C4',
    'c#4',
    'Db4',
    'bb3',
    'BB3',
    'B3',
    'E♭4',
    'F♯2',
    'Cb4',
    'Fx4',
    'Abb4',
    'C-1',
    'G9',
    '72',
  ];
  expect(names.map((name) => readKey(name))).toEqual([
    60, 61, 61, 58, 58, 59, 63, 42, 59, 67, 67, 0, 127, 72,
  ]);
  fc.assert(
    fc.property(fc.nat(127), (key) => readKey(noteName(key).toLowerCase()) === key),
    { seed: 16 },
  );
});

test.each([
  [
    () => play('H4'),
    RangeError,
    'key must be a note name such as "C4" or a whole number from 0 to 127, not "H4"',
  ],
  [() => play('A9'), RangeError, /0 to 127, not "A9"/],
  [() => play(440), RangeError, /0 to 127, not 440/],
  [() => play(['C4', undefined]), TypeError, /not undefined/],
  [() => play(60, '8n'), TypeError, 'options must be an object, not "8n"'],
  [() => play(60, { time: 1 }), TypeError, /must be velocity, when or duration, not "time"/],
  [() => play(60, { velocity: 128 }), RangeError, 'velocity must be a number from 1 to 127, not 128'],
  [() => play(60, { when: NaN }), RangeError, 'when must be a number of seconds, not NaN'],
  [() => play(60, { when: '+1' }), RangeError, /seconds, not "\+1"/],
  [() => play(60, { duration: -1 }), RangeError, 'duration must be a number of seconds from 0 up, not -1'],
  [() => play(60).bend(700), RangeError, 'semitones must be a number from -127 to 127, not 700'],
  [() => play(60).stop({}), TypeError, 'when must be a number of seconds, not an Object'],
  [() => read.midiKey(NaN), RangeError, /note name.*not NaN/],
  [() => read.midiVelocity('loud'), RangeError, /velocity must be a number.*not "loud"/],
  [
    () => nativeContextOf(undefined),
    TypeError,
    /context must be an AudioContext.*Tone.getContext\(\), not undefined/,
  ],
  [() => new Outlet(null).connect({ input: undefined }), TypeError, /node with an input, not an Object/],
  [() => readInputs(Promise.resolve()), TypeError, /source must be an address.*not a Promise/],
  [() => readInputs('http://', 'http://'), TypeError, 'an address must be a path or a URL, not "http://"'],
  [() => readInputs([null]), TypeError, /each source must be an address.*not null/],
  [() => readInputs({ urls: {} }), RangeError, /each key of a map must be a note name.*not "urls"/],
  [() => readInputs({ C4: 5 }), TypeError, /the sample for C4 must be an address.*not 5/],
  [() => readInputs({ getChannelData() {}, numberOfChannels: 0 }), TypeError, /a buffer that has loaded/],
  [() => checkLoadOptions({ onProgress: true }), TypeError, 'onProgress must be a function, not true'],
  [() => encodeControl('release', 1), RangeError, 'There is no parameter "release". Try releaseSeconds'],
  [() => encodeControl('sustain', '1'), RangeError, 'sustain must be a number from 0 to 1, not "1"'],
])('%s says what was expected and what came', (call, Kind, message) => {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
});

test('a fraction as a velocity gets one warning, and MIDI’s calls still hold numbers to their range', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const fresh = new Arguments({});
  expect([1, 127, 0, '90', 63.6].map((velocity) => fresh.midiVelocity(velocity))).toEqual([
    1, 127, 0, 90, 64,
  ]);
  expect(warn).not.toHaveBeenCalled();
  expect([fresh.velocity(0.8), fresh.midiVelocity(0.2)]).toEqual([1, 1]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/from 1 to 127, not 0.8. Multiply/)]]);
  expect([200, -3, 60.4, '61'].map((key) => fresh.midiKey(key))).toEqual([127, 0, 60, 61]);
  expect(warn).toHaveBeenCalledTimes(2);
});

test.each([
  ['a.wav', undefined, 'https://page.test/app/a.wav'],
  ['a.wav', 'piano', 'https://page.test/app/piano/a.wav'],
  ['a.wav', '/piano/', 'https://page.test/piano/a.wav'],
  ['/a.wav', 'https://files.test/piano', 'https://files.test/piano/a.wav'],
  ['a.wav', new URL('https://files.test'), 'https://files.test/a.wav'],
  ['https://other.test/a.wav', '/piano', 'https://other.test/a.wav'],
  ['soft/C#4.mp3?v=2', '/piano', 'https://page.test/piano/soft/C%234.mp3?v=2'],
  ['C%234.mp3', '/piano', 'https://page.test/piano/C%234.mp3'],
  ['a.flac#t=1.5', '', 'https://page.test/app/a.flac#t=1.5'],
  ['data:audio/wav;base64,AA==', '/piano', 'data:audio/wav;base64,AA=='],
])('%s under %s is %s', (address, baseUrl, expected) => {
  for (const source of [address, [address], { C4: address }, new Map([[60, address]])])
    expect(readInputs(source, baseUrl).inputs.map(String)).toEqual([expected]);
});

test('of a view only its own bytes are taken, and at once', async () => {
  const bytes = Uint8Array.of(1, 2, 3, 4);
  const { inputs, roots } = readInputs({ A3: bytes.subarray(1, 3), 72: bytes.buffer }, undefined);
  bytes.fill(0);
  const contents = await Promise.all(
    inputs.map(async ({ blob }) => [...new Uint8Array(await blob.arrayBuffer())]),
  );
  expect([roots, contents]).toEqual([
    [72, 57],
    [
      [1, 2, 3, 4],
      [2, 3],
    ],
  ]);
});
