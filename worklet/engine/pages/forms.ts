/** Which pages of a MIP-map a mode reads, as bits: those of the level that suits the pitch, or always of level 0. */
export const READS = { levels: 1, original: 2 } as const;
