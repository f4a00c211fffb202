import { describe, expect, it } from 'vitest';
import { emptyInstrument } from '../../instrument/instrument';
import { neutralZone } from '../../instrument/zone';
import { composePhrase, PHRASES } from './phrases';

function instrumentOf(sampleRate, zones, parameters = {}) {
  const instrument = emptyInstrument('Test');
  const sample = {
    name: 's',
    fileId: 'f',
    bankIndices: null,
    sampleRate,
    channelCount: 1,
    frames: sampleRate,
  };
  instrument.samples.s = sample;
  instrument.zones = zones.map((zone, i) => ({
    ...neutralZone(`z${i}`, 's', sample),
    loopMode: 'continuous',
    ...zone,
  }));
  Object.assign(instrument.parameters, parameters);
  return instrument;
}

const strikes = (song) => song.events.filter(({ midi }) => midi[0] >> 4 === 9);

/** The key plus the bend, at each bend of a one-note phrase. */
function bentKeys(song) {
  const range = song.events.find(({ midi }) => midi[0] >> 4 === 11 && midi[1] === 6).midi[2];
  const key = strikes(song)[0].midi[1];
  return song.events
    .filter(({ midi }) => midi[0] >> 4 === 14)
    .map(({ midi }) => key + range * ((midi[1] + 128 * midi[2]) / 8192 - 1));
}

describe('phrases', () => {
  it.each([
    [48000, 48000, { root: 60 }, 0],
    [44100, 48000, { root: 57.3 }, 0],
    [96000, 44100, { root: 40, tuneCents: 35 }, 0],
    [22050, 96000, { root: 62, keys: [60, 64] }, 0],
    [48000, 44100, { root: 60 }, -7],
  ])(
    'centres the vibrato on a ratio of 2: %i Hz file, %i Hz output',
    (fileRate, outputRate, zone, transposeSemitones) => {
      const instrument = instrumentOf(fileRate, [zone], { transposeSemitones });
      const ratios = bentKeys(composePhrase('vibrato', { instrument, outputRate, octave: 0 })).map(
        (key) =>
          (fileRate / outputRate) *
          2 ** ((key - zone.root + transposeSemitones + (zone.tuneCents ?? 0) / 100) / 12),
      );
      expect(Math.max(...ratios)).toBeCloseTo(2 * 2 ** (0.7 / 12), 2);
      expect(Math.min(...ratios)).toBeCloseTo(2 * 2 ** (-0.7 / 12), 2);
    },
  );

  it('glides over four octaves on a key that has a zone', () => {
    const instrument = instrumentOf(44100, [{ keys: [0, 50], root: 40 }, { keys: [58, 62] }]);
    const song = composePhrase('glide', { instrument, outputRate: 48000, octave: 0 });
    expect(strikes(song).map(({ midi }) => midi[1])).toEqual([62]);
    expect(Math.min(...bentKeys(song))).toBeCloseTo(48, 1);
    expect(Math.max(...bentKeys(song))).toBeCloseTo(96, 1);
  });

  it('strikes a sample again when it runs out', () => {
    const instrument = instrumentOf(48000, [{ loopMode: 'off' }]);
    const [, second] = strikes(composePhrase('vibrato', { instrument, outputRate: 48000, octave: 0 }));
    expect(second.seconds).toBeCloseTo(0.5, 1);
  });

  it.each(Object.keys(PHRASES))('%s is valid MIDI in order, and releases every note, from any root', (id) => {
    for (const [root, octave] of [
      [0, -4],
      [127, 2],
    ]) {
      const song = composePhrase(id, {
        instrument: instrumentOf(8000, [{ root }]),
        outputRate: 96000,
        octave,
      });
      expect(song.events.every(({ midi }) => midi.slice(1).every((byte) => byte === (byte & 127)))).toBe(
        true,
      );
      expect(song.events.every(({ seconds }, i) => seconds >= (song.events[i - 1]?.seconds ?? 0))).toBe(true);
      expect(song.events.filter(({ midi }) => midi[0] >> 4 === 8)).toHaveLength(strikes(song).length);
    }
  });

  it('has nothing to play on an empty instrument', () => {
    expect(
      composePhrase('scale', { instrument: emptyInstrument(''), outputRate: 48000, octave: 0 }),
    ).toBeNull();
  });
});
