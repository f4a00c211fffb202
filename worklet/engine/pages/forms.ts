import type { Mode } from '../../../src/instrument/modes';

/** A MIP-map is built in two forms: its levels as they are, and at twice their rate with their treble lifted. */
export const [PLAIN, EMPHASISED] = [0, 1];

/** Which pages a mode reads, as bits: a form's level that suits the pitch, or always the plain level 0. */
export const READS = { plain: 1, emphasised: 2, original: 4 } as const;

export const readsOf = (mode: Mode): number =>
  mode === 'mip-hq' ? READS.emphasised : mode === 'mip' ? READS.plain : READS.original;

export const formOf = (reads: number): number => (reads === READS.emphasised ? EMPHASISED : PLAIN);
