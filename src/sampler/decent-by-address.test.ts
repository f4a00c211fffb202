import { expect, test } from 'vitest';
import { group, groups, presetOf } from '../formats/decent/testing/preset';
import { noiseWav, openByAddress, openFromDisk, serve, soundOf } from './links/testing/rig';

test('a .dspreset by address brings its samples, and sounds as from disk', async () => {
  const files = {
    'lib/Keys.dspreset': presetOf(groups(group('<sample path="My samples\\C#4 & co.wav" rootNote="61"/>'))),
    'lib/My samples/C#4 & co.wav': noiseWav(8000, 1),
  };
  const { patch, warnings } = await openByAddress((await serve(files)).url('lib/Keys.dspreset'));
  expect([patch.instrument.name, warnings]).toEqual(['Keys', []]);
  expect(await soundOf(patch, [60])).toBe(await soundOf((await openFromDisk(files)).patch, [60]));
});
