// The rate converter's speed, beside that of sox's best resampler.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RateConverter } from '../src/dsp/converter';

const PAIRS = [
  [44100, 48000],
  [48000, 44100],
  [48000, 96000],
  [96000, 48000],
  [48000, 768000],
  [768000, 48000],
  [44100, 48001],
];
const SECONDS = 60;
const BLOCK_FRAMES = 1 << 14;
const RUNS = 5;

/** The quickest run is the one that other programs disturbed least. */
function leastSeconds(work: () => void): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times) / 1000;
}

function ourSeconds(input: Float32Array, fromRate: number, toRate: number, q30: boolean): number {
  return leastSeconds(() => {
    const converter = new RateConverter({ fromRate, toRate, q30, channelCount: 1 });
    for (let at = 0; at < input.length; at += BLOCK_FRAMES) {
      converter.process([input.subarray(at, at + BLOCK_FRAMES)]);
    }
    converter.flush();
  });
}

/** Leaves out the time that sox takes to start and to read the file. */
function soxSeconds(input: Float32Array, fromRate: number, toRate: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'multum-bench-'));
  const file = join(folder, 'noise.f32');
  const time = (...effect: string[]): number =>
    leastSeconds(() => {
      const { status, stderr } = spawnSync('sox', ['-r', `${fromRate}`, '-c', '1', file, '-n', ...effect]);
      if (status !== 0) throw new Error(`sox failed: ${stderr}`);
    });
  try {
    writeFileSync(file, input);
    return time('rate', '-v', `${toRate}`) - time();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function benchConverter(): void {
  const hasSox = spawnSync('sox', ['--version']).status === 0;
  const speed = (seconds: number): number => Math.round(SECONDS / seconds);
  const rows = PAIRS.map(([fromRate, toRate]) => {
    const input = new Float32Array(SECONDS * fromRate).map(() => (Math.random() - 0.5) / 2);
    const { multipliesPerSecond } = new RateConverter({ fromRate, toRate, channelCount: 1 });
    const row = {
      'million multiplies/s': Number((multipliesPerSecond / 1e6).toFixed(1)),
      float: speed(ourSeconds(input, fromRate, toRate, false)),
      Q30: speed(ourSeconds(input, fromRate, toRate, true)),
      ...(hasSox && { 'sox rate -v': speed(soxSeconds(input, fromRate, toRate)) }),
    };
    return [`${fromRate} to ${toRate} Hz`, row];
  });
  console.log(
    `Rate converter: times real time, on ${SECONDS} s of mono noise in Node ${process.versions.node}`,
  );
  console.table(Object.fromEntries(rows));
  if (!hasSox) console.log('sox is not installed, so there is nothing to compare with.');
}
