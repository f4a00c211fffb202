// `lfoN`, `egN` and `varN`: any number of them, each with any of the same targets.
import type { Target } from '../../instrument/modulation';
import type { Hertz } from '../../instrument/units';
import { AMP, type Source } from '../../instrument/voice';
import { readNumberedEnvelope } from './envelopes';
import { FIRST_FILTER, SECOND_FILTER, WIDTH } from './filters';
import { isLifted, readNumberedLfo } from './lfos';
import { LARGEST_DEPTH, type Routes } from './routes';

/** With the factor from the opcode's unit to its own. */
type Destination = [Target, scale: number];

const DESTINATIONS = new Map<string, Destination>(
  Object.entries<Destination>({
    pitch: ['tuneCents', 1],
    tune: ['tuneCents', 1],
    volume: ['gainDb', 1],
    amplitude: ['amplitude', 0.01],
    pan: ['pan', 0.01],
    position: ['pan', 0.01],
    width: [`${WIDTH}.width`, 0.01],
    cutoff: [`${FIRST_FILTER}.cutoffCents`, 1],
    resonance: [`${FIRST_FILTER}.resonanceDb`, 1],
    cutoff2: [`${SECOND_FILTER}.cutoffCents`, 1],
    resonance2: [`${SECOND_FILTER}.resonanceDb`, 1],
  }),
);
const OF_BAND = { freq: 'frequencyHz', bw: 'octaves', gain: 'gainDb' } as const;

export function destinationOf(field: string): Destination | undefined {
  const [, band, quantity] = /^(eq\d+)_?(freq|bw|gain)$/.exec(field) ?? [];
  if (band) return [`${band}.${OF_BAND[quantity as keyof typeof OF_BAND]}`, 1];
  const [, how, lfo] = /^(freq|depth|depthadd)_(lfo\d+)$/.exec(field) ?? [];
  if (!lfo) return DESTINATIONS.get(field);
  return how === 'freq' ? [`${lfo}.rateHz`, 1] : [`${lfo}.${how === 'depth' ? 'amplitude' : 'gain'}`, 0.01];
}

/** What `_amplitude` moves. An oscillator about 0 swings the level where it is, and all else takes it up from nothing. */
export const levelTargetOf = (source: Source): Target =>
  source.kind === 'oscillator' && !isLifted(source) ? 'gain' : 'amplitude';

/** The sum or the product of its controllers, which needs no source of its own. */
function readVariable(routes: Routes, prefix: string, fields: string[]): void {
  const shares = routes.sharesOf(prefix);
  const multiplies = routes.opcodes.choice(`${prefix}_mod`, { mult: true, add: false });
  const product = {
    amount: shares.reduce((all, { amount }) => all * amount, 1),
    inputs: shares.flatMap(({ inputs }) => inputs),
  };
  for (const field of fields) {
    const [target, scale] = destinationOf(field) ?? [];
    const depth = target && routes.opcodes.number(`${prefix}_${field}`, -LARGEST_DEPTH, LARGEST_DEPTH);
    if (!target || !scale || !depth || shares.length === 0) continue;
    for (const { amount, inputs } of multiplies ? [product] : shares)
      routes.add(target, depth * scale * amount, inputs);
  }
}

export function readNumberedSources(routes: Routes, sampleRate: Hertz): void {
  const { opcodes, sources } = routes;
  for (const [prefix, fields] of opcodes.numberedParts()) {
    if (prefix.startsWith('var')) readVariable(routes, prefix, fields);
    const isLfo = prefix.startsWith('lfo');
    if (!isLfo && !prefix.startsWith('eg')) continue;
    const isAmp =
      !isLfo && Boolean(opcodes.number(`${prefix}_ampeg`, 0, 100)) && sources.every(({ id }) => id !== AMP);
    const id = isAmp ? AMP : prefix;
    const source = isLfo
      ? readNumberedLfo(routes, id, fields, sampleRate)
      : readNumberedEnvelope(routes, prefix, id, fields, sampleRate);
    sources.push(source);
    for (const field of fields) {
      const [target, scale] = destinationOf(field) ?? [];
      if (target)
        routes.bySource(
          id,
          `${prefix}_${field}`,
          target === 'amplitude' ? levelTargetOf(source) : target,
          scale,
        );
    }
  }
}
