// The rate converter's inner loops. Addresses are in bytes, and a sample is a float or a 32-bit integer.
// Any loop may read and write up to 64 bytes past the end of its samples.
export { deinterleave, interleave, loadFloat, loadQ30, peakFloat, reachesRail, unloadQ30 } from './buffers';
export { interpolatedFloat, interpolatedQ30, polyphaseFloat, polyphaseQ30 } from './polyphase';
export { sparseFloat, sparseQ30 } from './sparse';
