import { expect, test } from 'vitest';
import { decibels } from '../../dsp/decibels';
import { levelAt } from '../../dsp/spectrum';
import { FACTORY_SOUND_IDS } from '../../instrument/factory-sounds';
import { packInstrument } from '../../instrument/packed';
import { parseInstrument } from '../../instrument/schema';
import { createJobContext } from '../job-context';
import { createOfflineSampler } from '../offline';
import { run } from './factory-sound';

const RATE = 48000;
const peakDb = (signal) => decibels(signal.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0));

async function open(id) {
  const context = createJobContext({});
  const patch = await run({ id }, context);
  const sampler = await createOfflineSampler({ patch, sampleRate: RATE }, context);
  const render = (seconds) => {
    const [left, right] = [0, 1].map(() => new Float32Array(seconds * RATE));
    sampler.render(left, right);
    return left;
  };
  const play = (key, velocity, seconds) => {
    sampler.midi([0xb0, 120, 0]);
    render(0.1);
    sampler.midi([0x90, key, velocity]);
    const sound = render(seconds);
    sampler.midi([0x80, key, 0]);
    return sound;
  };
  return { patch, sampler, render, play };
}

test.each(FACTORY_SOUND_IDS.filter((id) => id !== 'drums'))('%s is in tune and near −18 dB', async (id) => {
  const { patch, play } = await open(id);
  expect(parseInstrument(JSON.parse(JSON.stringify(packInstrument(patch.instrument))))).toEqual(
    patch.instrument,
  );
  for (const key of [40, 52, 60, 69, 84]) {
    const sound = play(key, 100, 1);
    expect(Math.abs(peakDb(sound) + 18), `level of key ${key}`).toBeLessThan(4);
    const levelOff = (cents) => levelAt(sound, (880 * 2 ** ((key - 69 + cents / 100) / 12)) / RATE);
    const offsets = Array.from({ length: 21 }, (_, i) => 2 * i - 20).map((cents) => [cents, levelOff(cents)]);
    const [[strongest]] = offsets.sort((a, b) => b[1] - a[1]);
    expect(Math.abs(strongest), `pitch of key ${key}`).toBeLessThanOrEqual(6);
  }
});

test.each(FACTORY_SOUND_IDS)(
  '%s leaves the limiter alone under six hard notes, or ten firm ones',
  async (id) => {
    const { sampler, render } = await open(id);
    for (const [keys, velocity] of [
      [[48, 55, 60, 64, 67, 72], 127],
      [[36, 38, 42, 49, 53, 57], 127],
      [[36, 43, 48, 52, 55, 60, 64, 67, 72, 76], 100],
    ] as const) {
      for (const key of keys) sampler.midi([0x90, key, velocity]);
      expect(peakDb(render(1))).toBeLessThan(-0.5);
      sampler.panic();
      render(0.1);
    }
  },
);

test('the piano’s hard layer is brighter than its soft one, and not only louder', async () => {
  const { play } = await open('electricPiano');
  const [soft, hard] = [40, 120].map((velocity) => {
    const sound = play(60, velocity, 0.3);
    return decibels(levelAt(sound, (8 * 261.63) / RATE) / levelAt(sound, (2 * 261.63) / RATE));
  });
  expect(hard - soft).toBeGreaterThan(15);
});

test('the closed hi-hat chokes the open one', async () => {
  const { sampler, play, render } = await open('drums');
  const tailDb = (choke) => {
    play(46, 127, 0.1);
    if (choke) sampler.midi([0x90, 42, 127]);
    render(0.25);
    return peakDb(render(0.1));
  };
  expect(tailDb(false)).toBeGreaterThan(-50);
  expect(tailDb(true)).toBeLessThan(-120);
});

test('a sound is the same each time that it is made', async () => {
  const bytes = async () => {
    const { files } = await run({ id: 'drums' }, createJobContext({}));
    return Buffer.from(await new Blob(Object.values(files)).arrayBuffer());
  };
  expect((await bytes()).equals(await bytes())).toBe(true);
});
