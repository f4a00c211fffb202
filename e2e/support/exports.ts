import { readFile } from 'node:fs/promises';
import { decodeAudio } from '../../src/formats/testing/decode';
import type { App } from './app';
import type { Sound } from './measure';

export const button = ({ page }: App, name: string) => page.getByRole('button', { name, exact: true });

/** The file that a button saves. */
export async function downloadBy(app: App, name: string, how: 'click' | 'tap' = 'click') {
  const [download] = await Promise.all([app.page.waitForEvent('download'), button(app, name)[how]()]);
  return { path: download.suggestedFilename(), blob: new Blob([await readFile(await download.path())]) };
}

export async function soundOf(file): Promise<Sound> {
  const { sampleRate, channels } = await decodeAudio(file);
  return { left: channels[0], right: channels[1], sampleRate };
}
