// Loading by address as a sampler does it, on one thread. What crosses between threads is cloned, as it is there.
import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { onTestFinished } from 'vitest';
import type { InputFile } from '../../../formats/input';
import { reachLinksBy } from '../../../formats/remote/service';
import { range, writeBank } from '../../../formats/soundfont/testing/bank-writer';
import { chunk, fileOf, fmt, le, smpl, wav } from '../../../formats/testing/files';
import type { Patch } from '../../../instrument/instrument';
import type { JobOptions } from '../../../instrument/progress';
import { createJobContext } from '../../../worker/job-context';
import { run } from '../../../worker/jobs/open';
import { createOfflineSampler } from '../../../worker/offline';
import { Links } from '..';
import { LINK_SERVICE } from '../service';
import { startServer, type Files, type Habits } from './server';

// Every request of a load listens to its one signal.
setMaxListeners(1000);
reachLinksBy((name, input) => LINK_SERVICE[name](structuredClone(input) as never));

export async function serve(files: Files, habits?: Habits) {
  const server = await startServer(files, habits);
  onTestFinished(server.close);
  return server;
}

async function openPatch(files: InputFile[], options?: JobOptions) {
  const opened = await run({ files }, createJobContext(options));
  if (opened.kind !== 'patch') throw new Error(`It opened as a ${opened.kind}`);
  return opened;
}

export const openFromDisk = (files: Files) =>
  openPatch(Object.entries(files).map(([path, content]) => fileOf(path, content)));

export function newLinks(isAnonymous = false) {
  const links = new Links(isAnonymous);
  onTestFinished(() => links.dispose(new Error('The test is over')));
  return links;
}

export const openByAddress = (urls: URL | URL[], options: JobOptions = {}, links = newLinks()) =>
  links.load([urls].flat(), options, (files) => openPatch(files, options));

/** A digest of the keys played together. It fails if they are silent, or a file is named. */
export async function soundOf(patch: Patch, keys: number[], seconds = 0.1) {
  const troubles: string[] = [];
  const context = createJobContext({ onTrouble: ({ message }) => troubles.push(message) });
  const sampler = await createOfflineSampler({ patch, sampleRate: 44100, isOnDemand: true }, context);
  for (const key of keys) sampler.midi([0x90, key, 100]);
  const [left, right, hash] = [new Float32Array(128), new Float32Array(128), createHash('md5')];
  let isHeard = false;
  for (let frame = 0; frame < seconds * 44100; frame += 128) {
    while (sampler.render(left, right) === 0) await sampler.fetchPages();
    hash.update(left).update(right);
    isHeard ||= left.some((value) => Math.abs(value) > 1e-3);
  }
  if (troubles.length > 0 || !isHeard) throw new Error(troubles[0] ?? 'It is silent');
  return hash.digest('hex');
}

const NOISE = createHash('shake128', { outputLength: 3.1e6 }).update('').digest();

/** Bytes that do not compress, and differ with the seed. */
export const noiseBytes = (length: number, seed = 0) => NOISE.subarray(4 * seed, 4 * seed + length);

/** With a sample on each key from 60 up. They are written short, which is quick, and then drawn out. */
export function bankOf(count: number, frames: number) {
  const keys = Array.from({ length: count }, (_, index) => 60 + index);
  const bank = Buffer.from(
    writeBank({
      samples: keys.map(() => ({ data: new Float32Array(8) })),
      instruments: [
        keys.map((key, sampleID) => ({ keyRange: range(key, key), overridingRootKey: key, sampleID })),
      ],
      presets: [{ zones: [{ instrument: 0 }] }],
    }),
  );
  const [audioAt, tablesAt, headersAt] = [
    bank.indexOf('sdta') - 8,
    bank.indexOf('pdta') - 8,
    bank.indexOf('shdr') + 8,
  ];
  keys.forEach((_, index) =>
    bank.set(le(4, index * frames, (index + 1) * frames), headersAt + 46 * index + 20),
  );
  const audio = chunk('LIST', 'sdta', chunk('smpl', ...keys.map((key) => noiseBytes(2 * frames, key))));
  return chunk('RIFF', bank.subarray(8, audioAt), audio, bank.subarray(tablesAt));
}

/** 16-bit stereo. A loop is stored after the audio, as most editors store it. */
export const noiseWav = (bytes: number, seed = 0, loop?: [number, number]) =>
  wav(
    fmt({ channels: 2 }),
    chunk('data', noiseBytes(bytes, seed)),
    ...(loop ? [smpl(60, 0, [0, ...loop])] : []),
  );

/** `lib.sfz`, with a sample on each key from 60 up. */
export function libraryOf(samples: Uint8Array[], extension = 'wav'): Files {
  const regions = samples.map((_, index) => `<region> key=${60 + index} sample=${index}.${extension}`);
  const files = samples.map((content, index) => [`${index}.${extension}`, content]);
  return { 'lib.sfz': regions.join('\n'), ...Object.fromEntries(files) };
}
