// What the kernels and the engine agree on; both compile this file.
// The engine counts memory in 4-byte words, so that an address in 4 GB is still a small integer to V8.

/** The most frames that one call renders. */
export const SPAN_FRAMES = 128;

/** Channels go through the recursive stages four at a time, one in each lane of a vector. */
export const LANES = 4;
/** A frame in the 2x domain is two vectors: the sample on the output grid, then the one after. */
export const FRAME_WORDS = 2 * LANES;
export const SPAN_WORDS = SPAN_FRAMES * FRAME_WORDS;
/** An interpolator may write a frame more than it was asked for. Two fill a cache line. */
export const OUTPUT_WORDS = SPAN_WORDS + 2 * FRAME_WORDS;

/** A vector that is never written. */
export const ZEROS = 252;

/** Doubles that the interpolators and the crossfade read. As arguments, V8 would box them on the heap. */
export const MOTION = 256;
export const MOTION_FRACTION = 0;
export const MOTION_RATIO = 1;
export const MOTION_RATIO_SLOPE = 2;
export const MOTION_Q30_SCALE = 3;
export const MOTION_FADE_START = 4;
export const MOTION_FADE_STEP = 5;

/** Not zero once a Q30 result has saturated. */
export const CLIPPED = MOTION + 12;
/** Two floats, left and right, that `measurePeaks` leaves. */
export const PEAKS = MOTION + 14;
export const LANE_STATE_SCRATCH = MOTION + 16;
/** Room for the integer form of a span's input: two channels. */
export const Q30_WINDOW = LANE_STATE_SCRATCH + 64;
export const Q30_WINDOW_WORDS = 608;
export const FIRST_FREE_WORD = Q30_WINDOW + 2 * Q30_WINDOW_WORDS;

/** The most sections that a voice's filters have: a zone's, and the knobs'. */
export const MOST_SECTIONS = 16;
/** A channel's memory between spans: the decimator's, then two words for each section. */
export const DECIMATOR_STATE_WORDS = 16;
export const STATE_WORDS = DECIMATOR_STATE_WORDS + 2 * MOST_SECTIONS;

/** A lane group is its input, then these rows of one value for each lane. A ramp is two rows. */
export const ROW_STATE = OUTPUT_WORDS;
export const ROW_Q30_UNIT = ROW_STATE + LANES;
/** The curve of the gain ramps: the first frame's share of the way, and each step over the one before. */
export const ROW_FIRST_SHARE = ROW_Q30_UNIT + LANES;
export const ROW_STEP_RATIO = ROW_FIRST_SHARE + LANES;
export const RAMP_WORDS = 2 * LANES;
export const RAMP_LEFT = ROW_STEP_RATIO + LANES;
export const RAMP_RIGHT = RAMP_LEFT + RAMP_WORDS;
export const RAMP_REVERB = RAMP_RIGHT + RAMP_WORDS;
export const RAMP_CHORUS = RAMP_REVERB + RAMP_WORDS;
/** Each pass runs one section of every lane. */
export const FIRST_PASS = RAMP_CHORUS + RAMP_WORDS;
/** A pass is a row of its states' addresses, then six ramps: frequency, damping, and the shares of dry, low, band and high. */
export const PASS_RAMPS = LANES;
export const PASS_WORDS = PASS_RAMPS + 6 * RAMP_WORDS;
export const GROUP_WORDS = FIRST_PASS + MOST_SECTIONS * PASS_WORDS;

/** Q30 samples enter the decimator this many bits down, so that nothing inside it can overflow. */
export const Q30_GUARD_BITS = 4;
/** The position between two phases of a Q30 table, in bits. */
export const Q30_BLEND_BITS = 15;

export const SINC_ZERO_CROSSINGS = 13;
export const SINC_ENTRIES = 512;

/** Taps to each side in the half-band filter's odd phase. */
export const HALF_BAND_WING = 52;
/** Taps to each side of the emphasis filter's centre. */
export const EMPHASIS_WING = 7;
