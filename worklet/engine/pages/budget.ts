import { SLOT_BYTES, SLOT_WORDS } from './layout';

/** Just under the 4 GB that WebAssembly can address. */
export const MOST_SLOTS = Math.floor((2 ** 30 - 2 ** 22) / SLOT_WORDS);

/** The rest of the budget is left for the pages that voices pass through. */
const KEPT_SHARE = 2 / 3;

export const slotsWithin = (budgetBytes: number): number =>
  Math.max(1, Math.min(MOST_SLOTS, Math.floor(budgetBytes / SLOT_BYTES)));
export const keptPagesWithin = (budgetBytes: number): number =>
  Math.floor(KEPT_SHARE * slotsWithin(budgetBytes));
