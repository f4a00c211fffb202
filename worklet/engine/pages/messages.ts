// What the engine and the worker that builds its pages say to each other. Both are raw arrays of integers.
import type { Words } from '../../kernels/kernels';
import { SLOT_WORDS } from './layout';

/** Requests are their count, and then these fields for each. `dueMs` counts from now. */
export const REQUEST = { sourceId: 0, page: 1, dueMs: 2, fields: 3 } as const;
export const MOST_REQUESTS = 512;

/** A parcel is its count, these fields for each page, and then the pages. It goes back to be filled again. */
export const ANSWER = { sourceId: 0, page: 1, words: 2, fields: 3 } as const;
/** In the place of a page's length: it cannot be read, or its time had passed. */
export const [UNREADABLE, TOO_LATE] = [-1, -2];
/** The audio thread copies a parcel in one go, between two quanta. */
export const PARCEL_PAGES = 4;

const HEADER_WORDS: Words = 16;
export const placeInParcel = (index: number): Words => HEADER_WORDS + index * SLOT_WORDS;
export const PARCEL_BYTES = 4 * placeInParcel(PARCEL_PAGES);
