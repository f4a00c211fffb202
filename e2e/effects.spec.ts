import { writeSong } from '../src/formats/midi-file';
import { decaySeconds, likeness } from '../worklet/engine/testing/room';
import { expect, test } from './support/app';
import { toneFile } from './support/files';
import { peakDb, type Sound } from './support/measure';

const BLIP = { seconds: 0.002, looped: false };

/** From the first frame that is heard. */
function after({ left, right, sampleRate }: Sound, fromSeconds: number, toSeconds: number): Sound {
  const start = left.findIndex((value) => Math.abs(value) > 0.01);
  const [from, to] = [fromSeconds, toSeconds].map((seconds) => start + Math.round(seconds * sampleRate));
  return { left: left.subarray(from, to), right: right.subarray(from, to), sampleRate };
}

test('the delay follows the tempo, and the reverb its time', async ({ app, page }) => {
  await app.open(toneFile(BLIP));
  await app.showTab('Effects');
  const strike = () =>
    app.record(async () => {
      await app.midi([0x90, 60, 127], [0x80, 60, 0]);
      await page.waitForTimeout(700);
    });
  await app.connectMidi();
  await app.setKnob('Delay', '50');
  await page.getByRole('combobox', { name: 'Delay sync' }).selectOption('1/8.');
  await app.setKnob('Tempo', '150');
  await app.setKnob('Delay feedback', '0');
  const echoed = await strike();
  expect(peakDb(after(echoed, 0.02, 0.299))).toBeLessThan(-100);
  expect(peakDb(after(echoed, 0.299, 0.305)) - peakDb(after(echoed, 0, 0.005))).toBeCloseTo(-6, 0);

  await app.setKnob('Delay', '0');
  await app.setKnob('Reverb', '100');
  await app.setKnob('Reverb time', '0.6 s');
  const { left, right, sampleRate } = after(await strike(), 0.008, 0.6);
  expect(decaySeconds([left, right], sampleRate) / 0.6).toBeCloseTo(1, 0.7);
  expect(likeness(left, right, 0)).toBeLessThan(0.3);
});

test('a MIDI file gets the reverb that it asks for', async ({ app, page }) => {
  await app.open(toneFile(BLIP));
  const events = [
    [0xb0, 91, 127],
    [0x90, 60, 127],
    [0x80, 60, 0],
  ].map((midi) => ({ seconds: 0.1, midi }));
  const buffer = Buffer.from(await new Blob([writeSong({ name: '', seconds: 0.2, events })]).arrayBuffer());
  const heard = await app.record(async () => {
    await app.open({ name: 'wet.mid', mimeType: 'audio/midi', buffer });
    await expect.poll(async () => peakDb(await app.listen(2048))).toBeGreaterThan(-80);
    await page.waitForTimeout(300);
  });
  expect(peakDb(after(heard, 0.2, 0.3))).toBeGreaterThan(-60);
});
