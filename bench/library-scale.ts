// Shows that reading a library takes time and memory in proportion to its size.
// Usage: npm run bench:libraries
import { quietContext, sine } from '../src/formats/library/testing/support';
import { readLibrary, wavOf } from '../src/formats/sfz/testing/library';
import { readSoundFont } from '../src/formats/soundfont';
import { bankFile, range } from '../src/formats/soundfont/testing/bank-writer';
import type { Patch } from '../src/instrument/instrument';

const ZONE_COUNTS = [500, 5000];
const RUNS = 5;

type Reader = () => Promise<{ patch: Patch }>;

/** Each zone has a sample of its own. */
function sfzOf(zones: number): Reader {
  const names = Array.from({ length: zones }, (_, index) => `${index}.wav`);
  const regions = names.map((name, index) => `<region> sample=${name} key=${index % 128} tune=3`);
  const text = `<global> ampeg_release_oncc72=2 amplitude_oncc7=100 cutoff=900\n${regions.join('\n')}`;
  const wav = wavOf(sine(440));
  return () => readLibrary(text, Object.fromEntries(names.map((name) => [name, wav])));
}

function soundFontOf(zones: number): Reader {
  const samples = Array.from({ length: zones }, () => ({ data: sine(440) }));
  const instrument = samples.map((_, index) => ({
    keyRange: range(index % 128, index % 128),
    sampleID: index,
  }));
  const file = bankFile({ samples, instruments: [instrument], presets: [{ zones: [{ instrument: 0 }] }] });
  return () => readSoundFont(file, quietContext);
}

async function cpuMilliseconds(read: Reader): Promise<number> {
  const before = process.cpuUsage();
  await read();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function liveBytes(): number {
  if (!globalThis.gc) throw new Error('Run this with --expose-gc');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function measure(read: Reader): Promise<string> {
  const before = liveBytes();
  const { patch } = await read();
  const megabytes = (liveBytes() - before) / 1e6;
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push(await cpuMilliseconds(read));
  return `${patch.instrument.zones.length} | ${Math.min(...times).toFixed(0)} | ${megabytes.toFixed(1)}`;
}

console.log('| Format | Zones | CPU, ms | Memory beside the audio, MB |\n|---|--:|--:|--:|');
for (const [format, make] of [
  ['SFZ', sfzOf],
  ['SF2', soundFontOf],
] as const) {
  await make(1)();
  for (const zones of ZONE_COUNTS) console.log(`| ${format} | ${await measure(make(zones))} |`);
}
