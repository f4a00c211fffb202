import { zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sine } from '../../src/formats/library/testing/support';
import { writeBank } from '../../src/formats/soundfont/testing/bank-writer';
import { aiff, be } from '../../src/formats/testing/files';
import { toneFile } from '../support/files';
import { TONES } from './tones';

/** Writes a file of every kind that opens. Key 60 plays each at its `hz`. */
export async function writeEachFormat(folder: string) {
  const tone = async (hz: number) => (await toneFile({ hz })).buffer;
  const shorts = Array.from({ length: 44100 }, (_, i) =>
    Math.round(16000 * Math.sin((2 * Math.PI * 900 * i) / 44100)),
  );
  const bank = writeBank({
    samples: [{ data: sine(1000) }],
    instruments: [[{ sampleModes: 1, sampleID: 0 }]],
    presets: [{ name: 'bank', program: 0, zones: [{ instrument: 0 }] }],
  });
  const files = [
    ...TONES.map(({ hz, file }) => [file.name, hz, file.buffer]),
    ['wave.wav', 800, await tone(800)],
    [
      'apple C4.aiff',
      900,
      aiff({ frames: shorts.length }, Buffer.concat(shorts.map((value) => be(2, value)))),
    ],
    // Apart from the other tones, since not every build of a browser decodes it.
    ['1200hz-C4.m4a', 1200, readFileSync(join(import.meta.dirname, '1200hz-C4.m4a'))],
    ['bank.sf2', 1000, bank],
    [
      'zipped.zip',
      1100,
      zipSync({ 'zipped.sfz': Buffer.from('<region> sample=a.wav'), 'a.wav': await tone(1100) }),
    ],
  ] as [name: string, hz: number, content: Uint8Array][];
  for (const [name, , content] of files) writeFileSync(join(folder, name), content);
  return files.map(([name, hz]) => ({ name, hz }));
}
