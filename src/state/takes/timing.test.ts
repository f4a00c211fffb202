import { expect, test } from 'vitest';
import { withoutChannels, withTempos } from './as-played';
import { onTheBeat } from './on-the-beat';

const at = (seconds: number, ...midi: number[]) => ({ seconds, midi });
const knob = { seconds: 0, control: 'volumeDb', value: -3 } as const;
const beat = { metre: { tempoBpm: 120, beatsPerBar: 4 }, sampleRate: 48000 };

test('a take with a count-in starts on the downbeat as the player heard it, with a note that came early', () => {
  const events = [knob, at(1, 0x90, 42, 9), at(1.1, 0x80, 42, 0), at(2, 0x90, 36, 9), at(3.25, 0x80, 36, 0)];
  const song = onTheBeat(
    { name: '', events, seconds: 4.25 },
    { ...beat, firstBeat: -4, lateSeconds: 0.25 / 4 },
  );
  expect(song).toMatchObject({
    events: [knob, at(0, 0x90, 36, 9), at(1.1875, 0x80, 36, 0)],
    seconds: 2.1875,
  });
});

test('a take that began over a loop starts at the bar line before', () => {
  const song = onTheBeat(
    { name: '', events: [knob, at(1, 0x90, 36, 9)], seconds: 2 },
    { ...beat, firstBeat: 9, lateSeconds: 0 },
  );
  expect(song.events).toEqual([knob, at(1.5, 0x90, 36, 9)]);
});

test('a file’s tempos move the knob, by octaves if they lie beyond it, but not those of a saved take', () => {
  const tempos = [
    { seconds: 0, tempoBpm: 90 },
    { seconds: 2, tempoBpm: 400 },
  ];
  const song = { name: '', events: [at(1, 0x90, 60, 9)], seconds: 3, tempos };
  expect(withTempos(song).events.map((event) => event.value)).toEqual([90, undefined, 200]);
  expect(withTempos({ ...song, events: [knob] }).events).toEqual([knob]);
});

test('a silenced channel is left out of an export on its own port only', () => {
  const events = [knob, at(0, 0xf0, 1, 0xf7), at(0, 0x90, 60, 9), { ...at(0, 0x90, 60, 9), port: 1 }];
  expect(withoutChannels({ name: '', events, seconds: 1 }, [0]).events).toEqual(events.toSpliced(2, 1));
});
