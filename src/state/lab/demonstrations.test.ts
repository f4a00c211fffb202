import { describe, expect, it } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { amplitudeSpectrum } from '../../dsp/spectrum';
import { DEFAULT_LISTENING, type Listening } from '../../instrument/parameters';
import { createJobContext } from '../../worker/job-context';
import { run as testSound } from '../../worker/jobs/test-sound';
import { renderSong } from '../../worker/offline';
import { DEMONSTRATIONS, type DemonstrationId } from './demonstrations';
import { composePhrase } from './phrases';

const WINDOW = 2048;

async function play(id: DemonstrationId, sampleRate: number, cure: Partial<Listening> = {}) {
  const { sound, phrase, octave, listening } = DEMONSTRATIONS[id];
  const patch = testSound(sound);
  const song = composePhrase(phrase, { instrument: patch.instrument, outputRate: sampleRate, octave })!;
  const controls = { ...DEFAULT_LISTENING, ...listening, ...cure };
  const left = new Float32Array(Math.floor(song.seconds * sampleRate));
  let at = 0;
  for await (const [block] of renderSong({ patch, song, sampleRate, controls }, createJobContext())) {
    if (at < left.length) left.set(block.subarray(0, left.length - at), at);
    at += block.length;
  }
  return left;
}

/** The power in each bin between two frequencies, window by window. */
function powers(sound: Float32Array, sampleRate: number, [from, to]: number[]) {
  const binOf = (hz: number) => Math.round((hz * WINDOW) / sampleRate);
  return Array.from({ length: Math.floor(sound.length / WINDOW) }, (_, i) =>
    amplitudeSpectrum(sound.subarray(i * WINDOW, (i + 1) * WINDOW))
      .slice(binOf(from), binOf(to))
      .map((amplitude) => amplitude ** 2),
  );
}

const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

/** For each window: what the fault adds under 15 kHz where the cure is 80 dB down, relative to the music. */
async function addedDb(id: DemonstrationId, sampleRate: number, cure: Partial<Listening>) {
  const faulty = powers(await play(id, sampleRate), sampleRate, [0, 15000]);
  const cured = powers(await play(id, sampleRate, cure), sampleRate, [0, 15000]);
  const music = Math.max(...cured.map(sum));
  return faulty.map(
    (bins, i) => 10 * Math.log10(sum(bins.filter((_, bin) => cured[i][bin] < 1e-8 * music)) / music),
  );
}

const shareAbove = (levels: number[], db: number) =>
  levels.filter((level) => level > db).length / levels.length;

describe.each([44100, 48000])('at %i Hz', (sampleRate) => {
  it.each([
    ['aliasing', { listenTo: 'a' }],
    ['images', { listenTo: 'a' }],
    ['clipping', { listenTo: 'a' }],
    ['clipping', { headroomDb: 3.5 }],
  ] as const)('%s is above −20 dB for most of its phrase, and %o removes it', async (id, cure) => {
    expect(shareAbove(await addedDb(id, sampleRate, cure), -20)).toBeGreaterThan(2 / 3);
  });

  it('ticks at each of the 32 level changes, and the crossfade removes that', async () => {
    const [faulty, cured] = [
      await play('levels', sampleRate),
      await play('levels', sampleRate, { levelCrossfade: true }),
    ];
    const peak = (sound: Float32Array) => sound.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const ticks = faulty.map((value, i) => value - cured[i]);
    const levels = Array.from({ length: 32 }, (_, i) =>
      decibels(peak(ticks.subarray((i * sampleRate) / 4, ((i + 1) * sampleRate) / 4)) / peak(cured)),
    );
    expect(Math.min(...levels)).toBeGreaterThan(-10);
  });

  it('loses over 4 dB of the shaker', async () => {
    const power = async (cure: Partial<Listening>) =>
      sum(Float64Array.from(powers(await play('treble', sampleRate, cure), sampleRate, [0, 16000]), sum));
    expect(10 * Math.log10((await power({})) / (await power({ listenTo: 'a' })))).toBeLessThan(-4);
  });
});
