import { describe, expect, test } from 'vitest';
import type { Song } from '../../instrument/song';
import { GM_ON } from '../../instrument/testing/exclusives';
import { readSong, writeSong } from '../midi-file';
import { be, chunk, fileOf, join, midi, track } from '../testing/files';

const read = (bytes: Uint8Array) => readSong(fileOf('song.mid', bytes));
const tempo = (delta: number, microseconds: number) => join([delta, 0xff, 0x51, 3], be(3, microseconds));

const NOTE = track([0, 0x90, 60, 100, 96, 60, 0]);
const NOTE_EVENTS = [
  { seconds: 0, midi: [0x90, 60, 100] },
  { seconds: 0.5, midi: [0x90, 60, 0] },
];

describe('reading', () => {
  test.each([
    ['running status', midi(0, 96, NOTE)],
    [
      'running status across meta and system events',
      midi(0, 96, track([0, 0x90, 60, 100, 0, 0xff, 1, 1, 65, 0, 0xf7, 1, 0xf8, 96, 60, 0])),
    ],
    ['an unknown chunk', join(midi(0, 96), 'Junk', be(4, 9), 'MTrk\0\0\0\0\0', NOTE)],
    ['a stray last byte', join(midi(0, 96, NOTE), [42])],
    ['a missing last byte', midi(0, 96, NOTE).subarray(0, -1)],
    ['a RIFF wrapper', chunk('RIFF', 'RMID', chunk('data', midi(0, 96, NOTE)))],
    ['timecode', midi(0, 0xe808, track(tempo(0, 100), [0, 0x90, 60, 100, 96, 60, 0]))],
  ])('takes %s', async (_, bytes) => {
    expect(await read(bytes)).toEqual({
      song: { name: 'song', events: NOTE_EVENTS, seconds: 0.5 },
      warnings: [],
    });
  });

  test('applies the tempo map of one track to the others', async () => {
    const notes = track([96, 0x91, 60, 1], [96, 0xc1, 5], [96, 0xe1, 0, 64]);
    const { song } = await read(midi(1, 96, track(tempo(0, 1e6), tempo(48, 250_000)), notes));
    expect(song.events.map(({ seconds }) => seconds)).toEqual([0.625, 0.875, 1.125]);
  });

  test.each([-9, -3, -1, 1, 3, NOTE.length, 9999])(
    'loses nothing to a track length that is off by %i',
    async (error) => {
      const wrong = join('MTrk', be(4, NOTE.length - 8 + error), NOTE.subarray(8));
      for (const tracks of [
        [wrong, NOTE, NOTE],
        [NOTE, NOTE, wrong],
      ])
        expect(await read(midi(1, 96, ...tracks))).toEqual(await read(midi(1, 96, NOTE, NOTE, NOTE)));
    },
  );

  test('reads exclusive messages whole, in packets and escaped', async () => {
    const packets = [0, 0xf0, 2, 0x7e, 0x7f, 0, 0xf7, 3, 9, 1, 0xf7];
    const { song } = await read(
      midi(0, 96, track([0, 0xf0, 5, ...GM_ON.slice(1)], packets, [0, 0xf7, 6, ...GM_ON])),
    );
    expect(song.events).toEqual(Array(3).fill({ seconds: 0, midi: GM_ON }));
  });

  test.each([
    ['number', [0x21, 1, 7], [0x21, 1, 2]],
    ['name', [0x09, 1, 66], [0x09, 1, 65]],
  ])('tells ports apart by %s', async (by, one, other) => {
    const tracks = [one, other, one].map((port) => track([0, 0xff, ...port], [0, 0xc0, 1]));
    const { events } = (await read(midi(1, 96, ...tracks, track([0, 0xc0, 1])))).song;
    expect(events.map((event) => event.port ?? 0)).toEqual(by === 'name' ? [0, 1, 0, 0] : [1, 0, 1, 0]);
  });

  test('puts a reset before what other tracks set on its tick, and after what its own does', async () => {
    const reset = track([0, 0xc0, 1], [0, 0xf0, 5, ...GM_ON.slice(1)], [0, 0xc0, 2]);
    const { events } = (await read(midi(1, 96, track([0, 0xc1, 3]), reset))).song;
    expect(events.map((event) => event.midi)).toEqual([[0xc0, 1], GM_ON, [0xc1, 3], [0xc0, 2]]);
  });

  test('sends a reset to every port if its track names none', async () => {
    const reset = [0, 0xf0, 5, ...GM_ON.slice(1)];
    const onPort = (port: number, event: number[]) => track([0, 0xff, 0x21, 1, port], event);
    const portsOfResets = async (first) =>
      (await read(midi(1, 96, first, onPort(0, [0, 0xc0, 1]), onPort(1, [0, 0xc0, 1])))).song.events
        .filter((event) => event.midi.length > 3)
        .map((event) => event.port ?? 0);
    expect(await portsOfResets(track(reset))).toEqual([0, 1]);
    expect(await portsOfResets(onPort(0, reset))).toEqual([0]);
  });

  // A space is a tick, and capitals are starts.
  test.each([
    ['A Aa a', 'A aA a'],
    ['A Aa Aa a', 'A aA aA a'],
    ['A ABab ab', 'A aBAb ab'],
    ['Aa A a', 'Aa A a'],
    ['A Aa', 'A Aa'],
    ['A A a Aa A a', 'A A a Aa A a'],
  ])('orders the notes %s as %s', async (written, ordered) => {
    const trackOf = (text: string) =>
      track(
        ...[...text.matchAll(/( ?)(\w)/g)].map(([, gap, letter]) => [
          gap.length,
          0x90,
          letter.toUpperCase().charCodeAt(0),
          +(letter < 'a'),
        ]),
      );
    const { events } = (await read(midi(0, 96, trackOf(written)))).song;
    const letters = events.map(({ midi: [, key, velocity] }) =>
      String.fromCharCode(velocity ? key : key + 32),
    );
    expect(letters.join('')).toBe(ordered.replaceAll(' ', ''));
  });

  test('keeps what comes before a cut, and says so', async () => {
    const { song, warnings } = await read(midi(0, 96, NOTE).subarray(0, -5));
    expect([song.events, warnings]).toEqual([[NOTE_EVENTS[0]], [expect.stringContaining('cut off')]]);
  });

  test.each([
    [midi(2, 96, NOTE, NOTE), 'format 2'],
    [midi(0, 0, NOTE), 'no time division'],
    [midi(0, 1, track([0xff, 0xff, 0xff, 0x7f, 0x90, 60, 1])), 'too long'],
    [join('words'), 'not a MIDI file'],
  ])('refuses %#', (bytes, reason) => expect(read(bytes)).rejects.toThrow(reason));
});

describe('writing', () => {
  test.each([44100, 48000, 96000, 192000])(
    'keeps notes, knobs and A/B switches on their frames at %i Hz',
    async (rate) => {
      const song: Song = {
        name: 'song',
        seconds: 4 * 3600,
        events: [
          { seconds: 1 / rate, midi: [0x92, 60, 100] },
          { seconds: 1001 / rate, control: 'cutoffHz', value: 432.1 },
          { seconds: 1001 / rate, control: 'listenTo', value: 'b' },
          { seconds: 7777 / rate, control: 'q30A', value: true },
          { seconds: 8000 / rate, midi: GM_ON },
          { seconds: 9000 / rate, midi: [0x92, 60, 100], port: 1 },
          { seconds: 99_991 / rate, midi: [0xd2, 9] },
        ],
      };
      const inFrames = ({ events, seconds }: Song) => [
        seconds,
        events.map((event) => ({ ...event, seconds: (event.seconds * rate).toFixed(3) })),
      ];
      expect(inFrames((await read(writeSong(song))).song)).toEqual(inFrames(song));
    },
  );

  test('a control that this release lacks is skipped', async () => {
    const meta = (json: string) => join([0, 0xff, 0x7f, 8 + json.length], '}Multum1', json);
    const { song } = await read(
      midi(0, 96, track(meta('["future",1]'), meta('["modeA","future"]'), meta('['), meta('["sustain",9]'))),
    );
    expect(song.events).toEqual([{ seconds: 0, control: 'sustain', value: 1 }]);
  });
});
