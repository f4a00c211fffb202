// The finished output, which is interleaved stereo.
import { PEAKS, SPAN_FRAMES } from './layout';
import { bytes } from './simd';

/** The bits of a float's magnitude sort as its value does, with NaN above infinity. */
export function measurePeaks(samples: i32, frames: i32): void {
  let peaks = i32x4.splat(0);
  for (let at = bytes(samples), end = at + 8 * frames; at < end; at += 8) {
    peaks = i32x4.max_s(peaks, f32x4.abs(v128.load64_zero(at)));
  }
  v128.store64_lane(bytes(PEAKS), peaks, 0);
}

/** The right channel goes two spans after the left one. `frames` is rounded up to four. */
export function deinterleave(samples: i32, frames: i32, left: i32): void {
  for (let at = bytes(samples), to = bytes(left), end = at + 8 * frames; at < end; at += 32, to += 16) {
    v128.store(to, v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6));
    v128.store(to, v128.shuffle<f32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7), 8 * SPAN_FRAMES);
  }
}
