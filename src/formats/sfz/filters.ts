// The stages that a region's sound passes.
import type { Range } from '../../instrument/units';
import { plainFilter, type Filter, type FilterType } from '../../instrument/voice';
import type { Routes } from './routes';

export const [FIRST_FILTER, SECOND_FILTER, WIDTH] = ['filter', 'filter2', 'width'];

export const PASSES: Record<string, FilterType> = {
  lpf: 'lowpass',
  hpf: 'highpass',
  bpf: 'bandpass',
  brf: 'notch',
  apf: 'allpass',
};
export const GAINS: Record<string, FilterType> = {
  pkf_2p: 'peak',
  peq: 'peak',
  lsh: 'lowshelf',
  hsh: 'highshelf',
};
export const BAND_TYPES: Record<string, FilterType> = {
  peak: 'peak',
  lshelf: 'lowshelf',
  hshelf: 'highshelf',
};
const BAND_HZ: Record<string, number> = { eq1: 50, eq2: 500, eq3: 5000 };
/** Shelves 2.5 octaves apart, each of which falls by what 3 dB an octave comes to over that. */
export const PINK = { hertz: [45, 255, 1440, 8150], gainDb: -7.53 };
export const HIGHEST_CUTOFF_HZ = 100_000;
export const RESONANCE_RANGE_DB: Range = [-12, 48];

function formOf(written: string): Pick<Filter, 'type' | 'poles'> | undefined {
  if (Object.hasOwn(GAINS, written)) return { type: GAINS[written], poles: 2 };
  const [, kind, poles] = /^([lhb]pf|brf|apf)_([1246])p(?:_sv)?$/.exec(written) ?? [];
  return kind ? { type: PASSES[kind], poles: Number(poles) as Filter['poles'] } : undefined;
}

/** `suffix` is "2" for the second. */
function readFilter(routes: Routes, id: string, suffix: string, keyOffset: number): void {
  const { opcodes, stages } = routes;
  const written = opcodes.text(`fil${suffix}_type`)?.toLowerCase().split(/\s/, 1)[0] ?? 'lpf_2p';
  const cutoffHz = opcodes.number(`cutoff${suffix}`, 1, HIGHEST_CUTOFF_HZ);
  if (written === 'pink') {
    const shelf = (hertz: number): Filter => plainFilter(`${id} ${hertz}`, 'highshelf', hertz);
    stages.push(...PINK.hertz.map((hertz): Filter => ({ ...shelf(hertz), poles: 1, gainDb: PINK.gainDb })));
    return;
  }
  if (cutoffHz === undefined) return;
  const form = formOf(written);
  if (!form) return opcodes.reject(`fil${suffix}_type=${written}`);
  routes.byControllers(`cutoff${suffix}`, `${id}.cutoffCents`);
  routes.atRandom(`fil${suffix}_random`, `${id}.cutoffCents`);
  routes.byVelocity(`fil${suffix}_veltrack`, `${id}.cutoffCents`);
  routes.byKey(`fil${suffix}`, `${id}.cutoffCents`, keyOffset);
  routes.byControllers(`resonance${suffix}`, `${id}.resonanceDb`);
  routes.atRandom(`resonance${suffix}_random`, `${id}.resonanceDb`);
  routes.byControllers(`fil${suffix}_gain`, `${id}.gainDb`);
  stages.push({
    ...plainFilter(id, form.type, cutoffHz, opcodes.number(`resonance${suffix}`, ...RESONANCE_RANGE_DB)),
    poles: form.poles,
    gainDb: opcodes.number(`fil${suffix}_gain`, -96, 48) ?? 0,
  });
}

function readBand(routes: Routes, id: string): void {
  const { opcodes } = routes;
  routes.byControllers(`${id}_freq`, `${id}.frequencyHz`);
  routes.byVelocity(`${id}_vel2freq`, `${id}.frequencyHz`);
  routes.byControllers(`${id}_bw`, `${id}.octaves`);
  routes.byControllers(`${id}_gain`, `${id}.gainDb`);
  routes.byVelocity(`${id}_vel2gain`, `${id}.gainDb`);
  routes.stages.push({
    kind: 'band',
    id,
    type: opcodes.choice(`${id}_type`, BAND_TYPES) ?? 'peak',
    frequencyHz: opcodes.number(`${id}_freq`, 0, HIGHEST_CUTOFF_HZ) ?? BAND_HZ[id] ?? BAND_HZ.eq3,
    octaves: opcodes.number(`${id}_bw`, 0.001, 8) ?? 1,
    gainDb: opcodes.number(`${id}_gain`, -96, 48) ?? 0,
  });
}

/** Call after the sources, since one of those may be all that calls for a band. */
export function readStages(routes: Routes, keyOffset: number, isStereo: boolean): void {
  const { opcodes } = routes;
  readFilter(routes, FIRST_FILTER, '', keyOffset);
  readFilter(routes, SECOND_FILTER, '2', keyOffset);
  const names = [...opcodes.numberedParts().keys(), ...routes.routes.map(({ target }) => target)];
  for (const id of new Set(names.flatMap((name) => /^eq\d+/.exec(name)?.[0] ?? []))) readBand(routes, id);
  routes.byControllers('width', `${WIDTH}.width`, 0.01);
  const width = (opcodes.number('width', -1000, 1000) ?? 100) / 100;
  if (isStereo) routes.stages.push({ kind: 'width', id: WIDTH, width });
}
