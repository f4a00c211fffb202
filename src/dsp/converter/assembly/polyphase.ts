// Output `n` lies `(phase + n * down) / up` frames on. The whole part of that picks its window of samples,
// and the rest its row of the table.
import { roundQ30 } from './arithmetic';
import { dotFloat, dotFourFloats, dotQ30 } from './dot';

const BLEND_BITS = 16;

/** The table has `up` rows. Outputs that share a row are made together, while it is in the cache. */
// @inline
function polyphase(
  q30: bool,
  source: usize,
  table: usize,
  taps: i32,
  up: i32,
  down: i32,
  phase: i32,
  target: usize,
  count: i32,
): void {
  const rowBytes: usize = 4 * taps;
  const stride: usize = 4 * down;
  const targetStride: usize = 4 * up;
  const end = target + 4 * count;
  for (let n = 0; n < min(up, count); n++) {
    const time = phase + n * down;
    const row = table + ((time % up) as usize) * rowBytes;
    let window = source + 4 * (time / up);
    let out = target + 4 * n;
    for (; !q30 && out + 3 * targetStride < end; out += 4 * targetStride, window += 4 * stride) {
      dotFourFloats(row, rowBytes, window, stride, out, targetStride);
    }
    for (; out < end; out += targetStride, window += stride) {
      if (q30) store<i32>(out, roundQ30(dotQ30(row, rowBytes, window)));
      else store<f32>(out, dotFloat(row, rowBytes, window));
    }
  }
}

/** The table has `rows + 1` rows, and each output is a blend of what two neighbours give. */
// @inline
function interpolated(
  q30: bool,
  source: usize,
  table: usize,
  taps: i32,
  rows: i32,
  up: i64,
  down: i64,
  phase: i64,
  target: usize,
  count: i32,
): void {
  const rowBytes: usize = 4 * taps;
  const wholeStep = (4 * (down / up)) as usize;
  const phaseStep = down % up;
  const placesPerPhase = ((rows << BLEND_BITS) as f64) / (up as f64);
  for (let out = target, end = target + 4 * count; out < end; out += 4) {
    const place = ((phase as f64) * placesPerPhase) as i32;
    const row = table + ((place >> BLEND_BITS) as usize) * rowBytes;
    const blend = place & ((1 << BLEND_BITS) - 1);
    if (q30) {
      const first = dotQ30(row, rowBytes, source);
      const rise = dotQ30(row + rowBytes, rowBytes, source) - first;
      store<i32>(out, roundQ30(first + (rise >> BLEND_BITS) * blend));
    } else {
      const first = dotFloat(row, rowBytes, source);
      const rise = dotFloat(row + rowBytes, rowBytes, source) - first;
      store<f32>(out, first + rise * ((blend as f32) / ((1 << BLEND_BITS) as f32)));
    }
    phase += phaseStep;
    const carries = phase >= up;
    phase -= select<i64>(up, 0, carries);
    source += wholeStep + select<usize>(4, 0, carries);
  }
}

export function polyphaseFloat(
  source: usize,
  table: usize,
  taps: i32,
  up: i32,
  down: i32,
  phase: i32,
  target: usize,
  count: i32,
): void {
  polyphase(false, source, table, taps, up, down, phase, target, count);
}

export function interpolatedFloat(
  source: usize,
  table: usize,
  taps: i32,
  rows: i32,
  up: f64,
  down: f64,
  phase: f64,
  target: usize,
  count: i32,
): void {
  interpolated(false, source, table, taps, rows, up as i64, down as i64, phase as i64, target, count);
}

export function polyphaseQ30(
  source: usize,
  table: usize,
  taps: i32,
  up: i32,
  down: i32,
  phase: i32,
  target: usize,
  count: i32,
): void {
  polyphase(true, source, table, taps, up, down, phase, target, count);
}

export function interpolatedQ30(
  source: usize,
  table: usize,
  taps: i32,
  rows: i32,
  up: f64,
  down: f64,
  phase: f64,
  target: usize,
  count: i32,
): void {
  interpolated(true, source, table, taps, rows, up as i64, down as i64, phase as i64, target, count);
}
