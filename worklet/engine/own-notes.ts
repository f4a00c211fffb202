// The events of the library's `play` and `stopAll`. Such a note has an id, so that it ends and bends apart from
// others on its key. Codes are negative, and both they and their values are small integers, which V8 does not box.

/**
 * The value of `start` is its velocity, and of `bend` its steps. That of `stop` is how many frames after the
 * event's own it is due, so that a note that comes late still has its length.
 */
export const OWN = { start: 0, bend: 1, stop: 2, stopAll: 3 } as const;

export const OWN_NOTES_CHANNEL = 0;
/** Ids run from 1 to this, and then start again. */
export const MOST_IDS = 2 ** 21 - 1;
/** The id of every note that MIDI plays, and one that stands for all ids. */
export const [MIDI_ID, ANY_ID] = [0, -1];
export const BEND_STEPS_PER_SEMITONE = 2 ** 22;

export const packOwn = (kind: number, key: number, id: number): number => ~((id << 9) | (key << 2) | kind);

export const isOwn = (code: number): boolean => code < 0;
export const ownKindOf = (code: number): number => ~code & 3;
export const ownKeyOf = (code: number): number => (~code >> 2) & 0x7f;
export const ownIdOf = (code: number): number => ~code >> 9;
