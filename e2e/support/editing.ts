import { expect, type Locator } from '@playwright/test';
import { writeWav } from '../../src/formats/audio/wav-writer';
import type { App } from './app';
import { levelDb, pitchHz } from './measure';

/** A 48 kHz float WAV with root 60 and no loop, from its value at each time. */
export async function signalFile(name: string, seconds: number, valueAt: (seconds: number) => number) {
  const channel = Float32Array.from({ length: seconds * 48000 }, (_, i) => valueAt(i / 48000));
  const blob = writeWav({ sampleRate: 48000, channels: [channel] }, { format: 'f32', root: 60 });
  return { name, mimeType: 'audio/wav', buffer: Buffer.from(await blob.arrayBuffer()) };
}

export const button = (app: App, name: string) => app.page.getByRole('button', { name, exact: true });
export const field = (app: App, name: string) => app.page.getByRole('spinbutton', { name, exact: true });

export async function type(app: App, name: string, value: string | number) {
  await field(app, name).fill(String(value));
  await field(app, name).press('Enter');
}

/** A point in an element, by shares of its width and height. */
export async function pointIn(element: Locator, across: number, down: number) {
  const { x, y, width, height } = (await element.boundingBox())!;
  return { x: x + across * width, y: y + down * height };
}

export async function drag({ page }: App, from: { x: number; y: number }, to: { x: number; y: number }) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

const ALL_SOUND_OFF = [0xb0, 120, 0];

/** The sound of one key, by itself. */
export async function strike(app: App, key: number, velocity = 127) {
  await app.midi(ALL_SOUND_OFF, [0x90, key, velocity]);
  await app.listen(2048);
  const sound = await app.listen(4096);
  await app.midi([0x80, key, 0]);
  return sound;
}

/** Strikes a key until it sounds at `hz`: an edit takes a moment to reach the engine. */
export async function expectPitch(app: App, key: number, hz: number, velocity = 127) {
  await expect
    .poll(async () => pitchHz(await strike(app, key, velocity)), { intervals: [0] })
    .toBeCloseTo(hz, -0.5);
}

/** Which of some tones are in a sound. */
export const tonesIn = (sound, tones: number[]) => tones.filter((hz) => levelDb(sound, hz) > -40);
