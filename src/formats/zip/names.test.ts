import { describe, expect, test } from 'vitest';
import { findAgain } from '../find-again';
import { listZips } from './list';
import { openFiles } from '../open';
import { zipWithNames, type NamedEntry } from '../testing/containers';
import { context, fileOf, floatWav, noise } from '../testing/files';

const WAV = floatWav(noise(100));
const zip = (...entries: NamedEntry[]) => fileOf('kit.zip', zipWithNames(entries));
const inUtf8 = (text: string) => Buffer.from(text).toString('latin1');
const pathsIn = async (...entries: NamedEntry[]) =>
  (await listZips([zip(...entries)])).map(({ pathInZip }) => pathInZip);

async function samplesIn(...entries: NamedEntry[]) {
  const opened = await openFiles([zip(...entries)], context);
  if (opened.kind !== 'patch') throw new Error(opened.kind);
  expect(opened.warnings).toEqual([]);
  return Object.values(opened.patch.instrument.samples).map(({ name }) => name);
}

/** A name, as Windows writes it in a zip, and as it writes it in a text. */
const NAMES = [
  ['Flûte à bec', 'Fl\x96te \x85 bec', 'Fl\xfbte \xe0 bec'],
  ['Größe', 'Gr\x94\xe1e', 'Gr\xf6\xdfe'],
  ['Violão', 'Viol\xc6o', 'Viol\xe3o'],
  ['Blåsere Østfold', 'Bl\x86sere \x9dstfold', 'Bl\xe5sere \xd8stfold'],
  ['Skrzypce głośno', 'Skrzypce g\x88o\x98no', 'Skrzypce g\xb3o\x9cno'],
  ['бас', '\xa1\xa0\xe1', '\xe1\xe0\xf1'],
  ['Рояль тихо', '\x90\xae\xef\xab\xec \xe2\xa8\xe5\xae', '\xd0\xee\xff\xeb\xfc \xf2\xe8\xf5\xee'],
  ['Kaşık Bağlama', 'Ka\x9f\x8dk Ba\xa7lama', 'Ka\xfe\xfdk Ba\xf0lama'],
  ['Μπουζούκι', '\x8b\xa7\xa6\xac\x9d\xa6\xe7\xa1\xa0', '\xcc\xf0\xef\xf5\xe6\xef\xfd\xea\xe9'],
  ['ピアノ', '\x83s\x83A\x83m', '\x83s\x83A\x83m'],
  ['ソロ表', '\x83\x5c\x83\x8d\x95\x5c', '\x83\x5c\x83\x8d\x95\x5c'],
  ['钢琴', '\xb8\xd6\xc7\xd9', '\xb8\xd6\xc7\xd9'],
  ['피아노', '\xc7\xc7\xbe\xc6\xb3\xeb', '\xc7\xc7\xbe\xc6\xb3\xeb'],
  ['古箏', '\xa5j\xba\xe5', '\xa5j\xba\xe5'],
];

describe.each(NAMES)('%s', (name, inZip, inText) => {
  test('is told from its bytes alone', async () => {
    for (const bytes of [inZip, inText])
      expect(await pathsIn([`${bytes}.wav`, WAV])).toEqual([`${name}.wav`]);
  });

  test('is found by an SFZ file, however each is encoded', async () => {
    for (const stored of [inZip, inUtf8(name)]) {
      for (const written of [inZip, inText, inUtf8(name)]) {
        const found = await samplesIn(
          [`${stored}/a.sfz`, `#include "${written}.txt" // ${written}`],
          [
            `${stored}/${stored}.txt`,
            `<control> default_path=${written}\\\n<region> sample=${written}.wav key=60`,
          ],
          [`${stored}/${stored}/${stored}.wav`, WAV],
        );
        expect(found).toEqual([`${name}.wav`]);
      }
    }
  });
});

test('a name that is guessed wrongly is found all the same, and shown as the SFZ file has it', async () => {
  const entry: NamedEntry = ['Bass \x84/\x84.wav', WAV];
  expect(await pathsIn(entry)).not.toEqual(['Bass Д/Д.wav']);
  expect(await samplesIn(['Bass \x84/a.sfz', inUtf8('<region> sample=Д.wav')], entry)).toEqual(['Д.wav']);
});

test('a sample that is missing is not taken for another', async () => {
  const file = zip(
    ['a.sfz', '<region> sample=Fl\xf6te.wav <region> sample=Fl\xfbte.wav'],
    ['Fl\x96te.wav', WAV],
  );
  expect(await openFiles([file], context)).toMatchObject({
    warnings: [expect.stringMatching(/Missing.*Flöte/)],
  });
});

test('the Unicode path field names a file, unless the file was renamed since', async () => {
  expect(await pathsIn(['??.wav', WAV, '太鼓.wav'], ['new.wav', WAV, 'старый.wav', 'old.wav'])).toEqual([
    '太鼓.wav',
    'new.wav',
  ]);
});

test('a file that was stored under another reading of its name is found again', async () => {
  const wanted = { id: { path: 'kit/_ß_/íáß.wav', size: WAV.length, given: 'kit.zip' } };
  for (const unicodePath of [undefined, 'уст/бас.wav']) {
    const found = await findAgain(wanted, [zip(['\xe3\xe1\xe2/\xa1\xa0\xe1.wav', WAV, unicodePath])]);
    expect(Object.keys(found)).toEqual(['id']);
  }
});
