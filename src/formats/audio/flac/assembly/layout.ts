// Where things lie in the decoder's memory, in bytes. Both sides compile this file.

const MOST_CHANNELS = 8;
const MOST_FRAMES = 65536;
/** Before each channel's samples there is room for the longest predictor to read. */
export const MOST_ORDER = 32;

export const CRC_TABLES = 1024;
export const WEIGHTS = CRC_TABLES + 4096;
/** 64-bit integers, since the difference of two channels can have 33 bits. */
export const SAMPLES = WEIGHTS + 8 * MOST_ORDER;
/** Floats, one channel after the other. */
export const OUTPUT = SAMPLES + 8 * MOST_CHANNELS * (MOST_ORDER + MOST_FRAMES);
export const MOST_INPUT_BYTES = 6 << 20;
/** The input, last byte first: a load then has the earliest bit as its highest. It ends here. */
export const MIRROR_END = OUTPUT + 4 * MOST_CHANNELS * MOST_FRAMES + MOST_INPUT_BYTES;
export const INPUT = MIRROR_END;
export const MEMORY_BYTES = INPUT + MOST_INPUT_BYTES + 16;

export const LEFT_SIDE = 8;
export const SIDE_RIGHT = 9;
export const MID_SIDE = 10;
