import { expect, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openAsBlob, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeAudio } from '../../src/formats/testing/decode';
import { writeSong } from '../../src/formats/midi-file';
import { App } from '../support/app';
import { toneFile } from '../support/files';
import { pitchHz } from '../support/measure';
import { run } from './outside';

/** The command that was installed in this folder renders a song, and serves an app that plays. */
export async function expectCommandToWork(folder: string, page: Page) {
  const multum = join(folder, 'node_modules/.bin/multum');
  const events = [
    { seconds: 0, midi: [0x90, 72, 100] },
    { seconds: 1, midi: [0x80, 72, 0] },
  ];
  writeFileSync(join(folder, 'tone.wav'), (await toneFile({ hz: 1000 })).buffer);
  writeFileSync(join(folder, 'song.mid'), writeSong({ name: '', events, seconds: 1 }));
  await run(folder, multum, 'render', 'tone.wav', 'song.mid', '-o', 'out.wav');
  const { sampleRate, channels } = await decodeAudio({
    path: 'out.wav',
    blob: await openAsBlob(join(folder, 'out.wav')),
  });
  const [left, right] = channels.map((channel) => channel.subarray(4096, 4096 + 16384));
  expect(pitchHz({ left, right, sampleRate })).toBeCloseTo(2000, 0);

  const server = spawn(multum, ['--port', '0', '--no-open'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')))!;
    expect((await fetch(`${url}tone.wav`)).status).toBe(404);
    const app = new App(page);
    await app.install();
    await app.goto(url);
    await app.open(toneFile({ hz: 1000 }));
    await app.midi([0x90, 48, 100]);
    await expect.poll(async () => pitchHz(await app.listen())).toBeCloseTo(500, 0);
  } finally {
    server.kill();
  }
}
