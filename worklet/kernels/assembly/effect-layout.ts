// What the effects' kernels and the engine agree on. Each block is rows of four values, and then its ring.

/** A gliding row is followed by its target, which the kernel approaches by `EFFECT_GLIDE` of the way in each frame. */
export const GLIDING_WORDS = 8;

/** Every block begins with these. The ring's position and length are in bytes. */
export const RING_POSITION = 0;
export const RING_LENGTH = 1;
export const EFFECT_GLIDE = 2;
/** For how many more frames the rows glide. After that they cost nothing. */
export const GLIDING_FRAMES = 3;
/** What a filter or an oscillator remembers. */
export const EFFECT_STATE = 4;
/** Whole frames. */
export const EFFECT_DELAYS = EFFECT_STATE + 8;
export const FIRST_GLIDING = EFFECT_DELAYS + 4;
export const SECOND_GLIDING = FIRST_GLIDING + GLIDING_WORDS;
export const THIRD_GLIDING = SECOND_GLIDING + GLIDING_WORDS;
export const RING = THIRD_GLIDING + GLIDING_WORDS;

/** An echo fades from its first delay to its second: the share that it has made, and that of each frame. */
export const ECHO_FADE = EFFECT_STATE + 4;
export const ECHO_FADE_STEP = ECHO_FADE + 1;
export const ECHO_FEEDBACK = FIRST_GLIDING;
export const ECHO_POLE = SECOND_GLIDING;
export const ECHO_CROSSING = THIRD_GLIDING;

/** A chorus swings each delay by so many frames, and turns by so many radians a frame. */
export const CHORUS_SWING = FIRST_GLIDING;
export const CHORUS_TURN = SECOND_GLIDING;

/** Four delay lines, each with a one-pole low-pass. */
export const LINES_GAIN = FIRST_GLIDING;
export const LINES_POLE = SECOND_GLIDING;

/** A reverb's block has no ring. In its place are the addresses of its tank's lines, and two rotors. */
export const REVERB_GAIN = FIRST_GLIDING;
export const REVERB_POLE = SECOND_GLIDING;
export const REVERB_HIGH_PASS = THIRD_GLIDING;
export const REVERB_LINES = RING;
export const REVERB_ROTORS = REVERB_LINES + 4;
/** Rows of cosines, of sines, and of radians a frame. */
export const ROTOR_WORDS = 12;
export const REVERB_WORDS = REVERB_ROTORS + 2 * ROTOR_WORDS;
