import { joinBytes, utf8 } from '../../bytes';
import { RATE } from '../../library/testing/support';
import { chunkOf } from '../chunks';

/** SoundFont 2.04, section 8.1.2, kept apart from the reader's own table. */
// prettier-ignore
const GENERATORS = {
  startAddrsOffset: 0, endAddrsOffset: 1, startloopAddrsOffset: 2, endloopAddrsOffset: 3, modLfoToPitch: 5,
  vibLfoToPitch: 6, modEnvToPitch: 7, initialFilterFc: 8, initialFilterQ: 9, modLfoToFilterFc: 10,
  modEnvToFilterFc: 11, modLfoToVolume: 13, pan: 17, delayModLFO: 21, freqModLFO: 22, delayVibLFO: 23,
  freqVibLFO: 24, attackModEnv: 26, holdModEnv: 27, decayModEnv: 28, sustainModEnv: 29, releaseModEnv: 30,
  delayVolEnv: 33, attackVolEnv: 34, holdVolEnv: 35, decayVolEnv: 36, sustainVolEnv: 37, releaseVolEnv: 38,
  keynumToVolEnvDecay: 40, instrument: 41, keyRange: 43, velRange: 44, keynum: 46, velocity: 47,
  initialAttenuation: 48, coarseTune: 51, fineTune: 52, sampleID: 53, sampleModes: 54, scaleTuning: 56,
  exclusiveClass: 57, overridingRootKey: 58, chorusEffectsSend: 15, reverbEffectsSend: 16,
};
type Name = keyof typeof GENERATORS;

export type TestZone = Partial<Record<Name, number>> & {
  modulators?: [source: number, generator: Name, amount: number, amountSource?: number][];
};

export interface TestSample {
  /** Bytes are stored as they are, as a compressed sample. */
  data: Float32Array | Uint8Array;
  root?: number;
  correctionCents?: number;
  loop?: [number, number];
  type?: number;
}

export interface TestBank {
  samples: TestSample[];
  instruments: TestZone[][];
  presets: { name?: string; bank?: number; program?: number; zones: TestZone[] }[];
  is24Bit?: boolean;
}

export const range = (low: number, high: number) => low + 256 * high;
export const timeCents = (seconds: number) => Math.round(1200 * Math.log2(seconds));
export const absoluteCents = (hertz: number) => Math.round(6900 + 1200 * Math.log2(hertz / 440));

const words = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);
const longs = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
const nameBytes = (name: string) => utf8(name.padEnd(20, '\0'));

/** The header, bag, modulator and generator tables of presets or instruments. */
function zoneTables(ids: string[], owners: TestZone[][], header: (index: number, bag: number) => Uint8Array) {
  const [headers, bags, modulatorRows, generatorRows]: Uint8Array[][] = [[], [], [], []];
  for (const [index, zones] of [...owners, [{}]].entries()) {
    headers.push(header(index, bags.length));
    for (const { modulators = [], ...generators } of zones as TestZone[]) {
      bags.push(words(generatorRows.length, modulatorRows.length));
      for (const [source, name, amount, by = 0] of modulators)
        modulatorRows.push(words(source, GENERATORS[name], amount, by, 0));
      for (const [name, value] of Object.entries(generators))
        generatorRows.push(words(GENERATORS[name as Name], value));
    }
  }
  const tables = [headers, bags, [...modulatorRows, words(0, 0, 0, 0, 0)], [...generatorRows, words(0, 0)]];
  return tables.map((rows, index) => chunkOf(ids[index], joinBytes(rows)));
}

export function writeBank({ samples, instruments, presets, is24Bit }: TestBank) {
  const [high, low, headers]: Uint8Array[][] = [[], [], []];
  let bytes = 0;
  for (const [
    index,
    { data, root = 60, correctionCents = 0, loop = [0, data.length], type = 1 },
  ] of samples.entries()) {
    const isCompressed = data instanceof Uint8Array;
    const start = isCompressed ? bytes : bytes / 2;
    const values = Int32Array.from([...data, ...Array(46).fill(0)], (value) => Math.round(value * 2 ** 23));
    high.push(isCompressed ? data : new Uint8Array(Int16Array.from(values, (value) => value >> 8).buffer));
    low.push(Uint8Array.from(values));
    bytes += high[index].length;
    const place = longs(
      start,
      start + data.length,
      ...loop.map((frame) => frame + (isCompressed ? 0 : start)),
      RATE,
    );
    headers.push(
      joinBytes([
        nameBytes(`tone ${index}`),
        place,
        [root, correctionCents],
        words(0, type | (isCompressed ? 0x10 : 0)),
      ]),
    );
  }
  const presetHeader = (index: number, bag: number) => {
    const { name = `Preset ${index}`, bank = 0, program = index } = presets[index] ?? {};
    return joinBytes([nameBytes(name), words(program, bank, bag), longs(0, 0, 0)]);
  };
  return chunkOf(
    'RIFF',
    utf8('sfbk'),
    chunkOf(
      'LIST',
      utf8('INFO'),
      chunkOf('ifil', words(2, is24Bit ? 4 : 1)),
      chunkOf('INAM', utf8('Test\0\0')),
    ),
    chunkOf(
      'LIST',
      utf8('sdta'),
      chunkOf('smpl', joinBytes(high)),
      ...(is24Bit ? [chunkOf('sm24', joinBytes(low))] : []),
    ),
    chunkOf(
      'LIST',
      utf8('pdta'),
      ...zoneTables(
        ['phdr', 'pbag', 'pmod', 'pgen'],
        presets.map(({ zones }) => zones),
        presetHeader,
      ),
      ...zoneTables(['inst', 'ibag', 'imod', 'igen'], instruments, (_, bag) =>
        joinBytes([nameBytes('i'), words(bag)]),
      ),
      chunkOf('shdr', joinBytes([...headers, new Uint8Array(46)])),
    ),
  );
}

export const bankFile = (bank: TestBank) => ({ path: 'test.sf2', blob: new Blob([writeBank(bank)]) });
