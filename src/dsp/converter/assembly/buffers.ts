/** Anything smaller would make denormal products, which many processors handle very slowly. */
const SMALLEST: f32 = 1e-24;

/** In place. A NaN or an infinity becomes silence, or it would spread over a whole filter's length. */
export function loadFloat(samples: usize, count: i32, gain: f32): void {
  for (let at = samples, end = samples + 4 * count; at < end; at += 16) {
    const values = f32x4.mul(v128.load(at), f32x4.splat(gain));
    const sizes = f32x4.abs(values);
    const usable = v128.and(f32x4.gt(sizes, f32x4.splat(SMALLEST)), f32x4.lt(sizes, f32x4.splat(Infinity)));
    v128.store(at, v128.and(values, usable));
  }
}

export function loadQ30(samples: usize, count: i32, gain: f32): void {
  loadFloat(samples, count, gain);
  for (let at = samples, end = samples + 4 * count; at < end; at += 16) {
    v128.store(at, i32x4.trunc_sat_f32x4_s(f32x4.nearest(v128.load(at))));
  }
}

export function unloadQ30(samples: usize, count: i32, gain: f32): void {
  for (let at = samples, end = samples + 4 * count; at < end; at += 16) {
    v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(v128.load(at)), f32x4.splat(gain)));
  }
}

export function peakFloat(samples: usize, count: i32): f32 {
  const end = samples + 4 * count;
  v128.store(end, f32x4.splat(0));
  let peaks = f32x4.splat(0);
  for (let at = samples; at < end; at += 16) peaks = f32x4.pmax(peaks, f32x4.abs(v128.load(at)));
  peaks = f32x4.pmax(peaks, v128.shuffle<f64>(peaks, peaks, 1, 1));
  return max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1));
}

/** Whether any integer is the largest or the smallest that there is. */
export function reachesRail(samples: usize, count: i32): bool {
  const end = samples + 4 * count;
  v128.store(end, i32x4.splat(0));
  let peaks = i32x4.splat(0);
  for (let at = samples; at < end; at += 16) peaks = i32x4.max_u(peaks, i32x4.abs(v128.load(at)));
  return v128.any_true(i32x4.ge_u(peaks, i32x4.splat(i32.MAX_VALUE)));
}

export function deinterleave(source: usize, even: usize, odd: usize, pairs: i32): void {
  for (let at: usize = 0, end: usize = 4 * pairs; at < end; at += 16) {
    const first = v128.load(source + 2 * at);
    const second = v128.load(source + 2 * at, 16);
    v128.store(even + at, v128.shuffle<i32>(first, second, 0, 2, 4, 6));
    v128.store(odd + at, v128.shuffle<i32>(first, second, 1, 3, 5, 7));
  }
}

export function interleave(even: usize, odd: usize, target: usize, pairs: i32): void {
  for (let at: usize = 0, end: usize = 4 * pairs; at < end; at += 16) {
    const evens = v128.load(even + at);
    const odds = v128.load(odd + at);
    v128.store(target + 2 * at, v128.shuffle<i32>(evens, odds, 0, 4, 1, 5));
    v128.store(target + 2 * at, v128.shuffle<i32>(evens, odds, 2, 6, 3, 7), 16);
  }
}
