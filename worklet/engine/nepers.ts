// For `Math.exp`, which turns these into factors.
export const NEPERS_PER_DECIBEL = Math.LN10 / 20;
export const NEPERS_PER_SEMITONE = Math.LN2 / 12;
export const NEPERS_PER_CENT = Math.LN2 / 1200;
