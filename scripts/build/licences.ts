// Finds the packages whose code or fonts really end up in a build, and writes out their licences.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

interface Work {
  title: string;
  licence: string;
  holder: string;
  source: string;
  /** By default, the standard text of the licence. */
  text?: string;
}

const XIPH = {
  licence: 'BSD-3-Clause',
  holder: 'Xiph.Org Foundation and contributors',
  source: 'https://xiph.org/',
};

/** C libraries that a package carries as WebAssembly, and does not mention in its own licence. */
const COMPILED_IN: Record<string, Work[]> = {
  '@wasm-audio-decoders/common': [
    { title: 'puff', licence: 'Zlib', holder: 'Mark Adler', source: 'https://zlib.net/' },
  ],
  '@wasm-audio-decoders/ogg-vorbis': [{ ...XIPH, title: 'libvorbis and libogg' }],
  'mpg123-decoder': [
    { title: 'mpg123', licence: 'LGPL-2.1', holder: 'the mpg123 project', source: 'https://mpg123.org/' },
  ],
  'opus-decoder': [
    { ...XIPH, title: 'libopus', holder: 'Xiph.Org Foundation, Skype Limited, CSIRO and others' },
  ],
};

const standardText = (licence: string): string =>
  readFileSync(`scripts/build/licence-texts/${licence}.txt`, 'utf8');

function worksIn(folder: string): Work[] {
  const { name, version, license, author, homepage, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'));
  // The LGPL 3 is a list of exceptions to the GPL, which must come with it.
  if (license.startsWith('LGPL-3')) texts.push(standardText('GPL-3.0'));
  const work = {
    title: `${name} ${version}`,
    licence: license,
    holder: (author?.name ?? author ?? '').replace(/ *[<(].*/, ''),
    source: homepage ?? repository?.url ?? repository ?? '',
    text: texts.join('\n') || undefined,
  };
  return [work, ...(COMPILED_IN[name] ?? [])];
}

/** A list of the works, then each distinct text under the names of those that it covers. */
function describe(folders: string[]): string {
  const works = folders.sort().flatMap(worksIn);
  const covered = new Map<string, string[]>();
  for (const { title, licence, holder, text } of works) {
    const key = (text ?? standardText(licence)).trim();
    covered.set(key, [...(covered.get(key) ?? []), text ? title : `${title}, copyright ${holder}`]);
  }
  const rule = '='.repeat(78);
  return [
    `Multum\n\n${readFileSync('LICENSE', 'utf8')}`,
    'This build also holds the following works, unaltered except by bundling.\n',
    ...works.map(({ title, licence, source }) => `  ${title} (${licence}) ${source}`.trimEnd()),
    ...[...covered].map(([text, titles]) => `\n${rule}\n${titles.join('\n')}\n${rule}\n\n${text}`),
    '',
  ].join('\n');
}

/**
 * Every bundle of a build takes a `collect()`; the last one takes `write` too, which adds their `text` as licenses.txt.
 * `unbundled` names packages whose code arrives by another way than an import.
 */
export function licences(unbundled: string[] = []): { collect(): Plugin; write: Plugin; text(): string } {
  // Its standard library is compiled into the kernels.
  const folders = new Set(['assemblyscript', ...unbundled].map((name) => `node_modules/${name}`));
  const collect = (): Plugin => ({
    name: 'collect-licences',
    generateBundle(_, bundle) {
      const paths = Object.values(bundle).flatMap((file) =>
        file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
      );
      for (const path of paths) {
        const folder = /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(path)?.[0];
        if (folder) folders.add(folder);
      }
    },
  });
  const text = (): string => describe([...folders]);
  const write: Plugin = {
    name: 'write-licences',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'licenses.txt', source: text() });
    },
  };
  return { collect, write, text };
}
