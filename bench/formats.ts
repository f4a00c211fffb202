// Opens each kind of file at a usual size and at ten times that, each in a process of its own.
// Run it with `npm run bench:formats`. The compressed formats need ffmpeg on PATH.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeWav } from '../src/formats/audio/wav-writer';
import type { InputFile, ReadContext } from '../src/formats/input';
import { writeSong } from '../src/formats/midi-file';
import { writePatch } from '../src/formats/multum-file';
import { openFiles } from '../src/formats/open';
import { pack } from '../src/formats/zip/pack';
import { noteName } from '../src/instrument/note-name';
import { copyOf } from '../src/formats/whole-file';
import { Disk } from '../src/cli/disk';

const RATE = 44100;
const quiet: ReadContext = { step: async () => {} };

interface Cost {
  cpuMs: number;
  megabytes: number;
}

/** A chord over noise, which compresses about as well as music. */
function recording(seconds: number): Blob {
  const channelOf = (step: number): Float32Array => {
    const channel = new Float32Array(seconds * RATE);
    for (let i = 0, noise = 1; i < channel.length; i++) {
      noise = Math.imul(noise, 1664525) + 1;
      channel[i] = 0.3 * Math.sin(i * step) + noise / 2 ** 37;
    }
    return channel;
  };
  return writeWav({ sampleRate: RATE, channels: [channelOf(0.05), channelOf(0.075)] }, { format: 's16' });
}

function samples(count: number): InputFile[] {
  const blob = recording(0.25);
  return Array.from({ length: count }, (_, index) => ({
    path: `${noteName(21 + (index % 88))} rr${Math.floor(index / 88)}.wav`,
    blob,
  }));
}

/** `undefined` where ffmpeg is missing. */
async function encoded(minutes: number, format: string): Promise<InputFile[] | undefined> {
  const input = new Uint8Array(await recording(60 * minutes).arrayBuffer());
  const { stdout, status } = spawnSync('ffmpeg', ['-v', 'error', '-i', '-', '-f', format, '-'], {
    input,
    maxBuffer: 1e9,
  });
  return status === 0 ? [{ path: `take.${format}`, blob: new Blob([stdout]) }] : undefined;
}

async function saved(count: number): Promise<InputFile[] | undefined> {
  const opened = await openFiles(samples(count), quiet);
  return opened.kind === 'patch'
    ? [{ path: 'set.multum', blob: await writePatch(opened.patch, quiet) }]
    : undefined;
}

async function zipped(count: number): Promise<InputFile[]> {
  const files = samples(count).map((file) => ({ ...file, compress: true }));
  return [{ path: 'set.zip', blob: await pack(files, 'Zipping', quiet) }];
}

function song(count: number): InputFile[] {
  const events = Array.from({ length: count }, (_, index) => ({
    seconds: index / 50,
    midi: [0x90, 60, index % 2],
  }));
  return [{ path: 'song.mid', blob: new Blob([writeSong({ name: 'Song', events, seconds: count / 50 })]) }];
}

const CASES: [name: string, size: number, make: (size: number) => Promise<InputFile[] | undefined>][] = [
  ['WAV, stereo minutes', 3, async (minutes) => [{ path: 'take.wav', blob: recording(60 * minutes) }]],
  ['FLAC, stereo minutes', 1, (minutes) => encoded(minutes, 'flac')],
  ['MP3, stereo minutes', 1, (minutes) => encoded(minutes, 'mp3')],
  ['Vorbis, stereo minutes', 1, (minutes) => encoded(minutes, 'ogg')],
  ['Opus, stereo minutes', 1, (minutes) => encoded(minutes, 'opus')],
  ['Folder, samples', 500, async (count) => samples(count)],
  ['Zip, samples', 500, zipped],
  ['.multum, samples', 500, saved],
  ['MIDI, events', 20_000, async (count) => song(count)],
];

/** In the child. */
async function measure(folder: string): Promise<Cost> {
  const { files } = await new Disk().open(folder);
  const [cpuBefore, bytesBefore] = [process.cpuUsage(), process.memoryUsage.rss()];
  let peakBytes = 0;
  const step = async (): Promise<void> => void (peakBytes = Math.max(peakBytes, process.memoryUsage.rss()));
  await openFiles(files, { step });
  await step();
  const { user, system } = process.cpuUsage(cpuBefore);
  return { cpuMs: Math.round((user + system) / 1e3), megabytes: Math.round((peakBytes - bytesBefore) / 1e6) };
}

async function costOf(files: InputFile[] | undefined): Promise<string> {
  if (!files) return 'skipped';
  const folder = mkdtempSync(join(tmpdir(), 'multum-bench-'));
  try {
    for (const file of files) await writeFile(join(folder, file.path), (await copyOf(file)).stream());
    const child = spawnSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), folder]);
    if (child.status !== 0) throw new Error(child.stderr.toString());
    const { cpuMs, megabytes } = JSON.parse(child.stdout.toString()) as Cost;
    return `${cpuMs} ms, ${megabytes} MB`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) {
  console.log(JSON.stringify(await measure(process.argv[2])));
} else {
  console.log('| Input | Size | CPU time, memory | At ten times the size |\n| --- | --- | --- | --- |');
  for (const [name, size, make] of CASES) {
    console.log(
      `| ${name} | ${size} | ${await costOf(await make(size))} | ${await costOf(await make(10 * size))} |`,
    );
  }
}
