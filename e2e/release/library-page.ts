import { expect } from '@playwright/test';
import { cpSync, openAsBlob, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';
import { serveFolder } from '../../src/cli/app-server';
import { peakOf } from '../../src/dsp/levels';
import { writeSong } from '../../src/formats/midi-file';
import { decodeAudio } from '../../src/formats/testing/decode';
import { toneFile } from '../support/files';
import { CHECKOUT, LIBRARY_POLICY, listen, run } from './outside';

/** Serves a folder with the built library, and a page that runs `user-code.ts` without a bundler. */
export async function serveLibraryPage(folder: string) {
  cpSync(join(CHECKOUT, 'dist/lib'), join(folder, 'multum'), { recursive: true });
  const source = readFileSync(join(import.meta.dirname, 'user-code.ts'), 'utf8');
  const { code } = await transformWithOxc(source, 'main.ts');
  writeFileSync(join(folder, 'main.js'), code.replace(/['"]multum['"]/, `'./multum/index.js'`));
  writeFileSync(join(folder, 'index.html'), '<script type="module" src="main.js"></script>');
  return listen(serveFolder(folder, LIBRARY_POLICY));
}

const SFZ = `<global> sample=rich.wav ampeg_release=0.1 note_polyphony=1 cutoff=3000 resonance=6 fileg_depth=-1200
  fileg_decay=0.2 fileg_sustain=0 pitchlfo_freq=6 pitchlfo_depth=30 eq1_freq=900 eq1_gain=4 pan_oncc1=80 volume=-6
  <region> seq_length=2 seq_position=1
  <region> seq_length=2 seq_position=2 loop_type=alternate tune=13
  <region> trigger=release transpose=12 loop_mode=one_shot`;
const MESSAGES = [
  [0xb0, 64, 127],
  [0x90, 60, 100],
  [0x90, 79, 70],
  [0xe0, 0, 110],
  [0xb0, 1, 90],
  [0x80, 60, 0],
  [0x90, 60, 120],
  [0xb0, 64, 0],
  [0xb0, 123, 0],
];

/**
 * The library's code is minified with short names, and gets some of its kernels after it has started. The command's
 * is neither, so it is the model. `folder` is served, and `playSong` calls the function of that name in the page.
 */
export async function expectSameAsCommand(folder: string, playSong) {
  const events = MESSAGES.map((midi, index) => ({ seconds: index / 16, midi }));
  writeFileSync(join(folder, 'rich.wav'), (await toneFile({ hz: 2500 })).buffer);
  writeFileSync(join(folder, 'rich.sfz'), SFZ);
  writeFileSync(join(folder, 'rich.mid'), writeSong({ name: '', events, seconds: 1 }));
  const options = '--mode mip --q30 --format f32 -o model.wav'.split(' ');
  const [heard] = await Promise.all([
    playSong({ url: 'rich.sfz', events, mode: 'mip', q30: true }),
    run(
      folder,
      process.execPath,
      join(CHECKOUT, 'dist/cli/multum.js'),
      'render',
      'rich.sfz',
      'rich.mid',
      ...options,
    ),
  ]);
  const { channels } = await decodeAudio({
    path: 'model.wav',
    blob: await openAsBlob(join(folder, 'model.wav')),
  });
  const model = channels[0].subarray(0, heard.length);
  expect(peakOf(model)).toBeGreaterThan(0.05);
  expect(peakOf(model.map((value, at) => value - heard[at]))).toBeLessThan(1e-5);
}
