import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { group, groups, presetOf } from '../formats/decent/testing/preset';
import { loopedTone } from '../formats/sfz/testing/library';
import { createJobContext } from '../worker/job-context';
import { Disk } from './disk';
import { openInstrument } from './open-instrument';

test('a lone .dspreset finds its samples on the disk, in any letter case', async () => {
  const top = mkdtempSync(join(tmpdir(), 'multum-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  for (const folder of ['Presets', 'Samples']) mkdirSync(join(top, folder));
  writeFileSync(join(top, 'Samples/Low.wav'), Buffer.from(await loopedTone(500).arrayBuffer()));
  const path = join(top, 'Presets/Keys.dspreset');
  writeFileSync(path, presetOf(groups(group('<sample path="..\\samples\\LOW.WAV"/>'))));
  const { instrument } = await openInstrument(path, {}, new Disk(), createJobContext({}));
  expect([instrument.name, ...Object.values(instrument.samples).map(({ name }) => name)]).toEqual([
    'Keys',
    'Low.wav',
  ]);
});
