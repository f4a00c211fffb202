// One channel of a frame. Each function returns false for what no encoder writes.
import { isPastEnd, rice, signed, unary, unsigned } from './bits';
import { MOST_ORDER, WEIGHTS } from './layout';

const CONSTANT = 0;
const VERBATIM = 1;
const FIXED = 8;
const LINEAR = 32;

function readResidual(order: i32, samples: usize, frames: i32): bool {
  const parameterBits = 4 + unsigned(2);
  const partitionOrder = unsigned(4);
  const partitionFrames = frames >> partitionOrder;
  if (parameterBits > 5 || partitionFrames << partitionOrder != frames || partitionFrames < order)
    return false;
  let from = samples + 8 * order;
  for (let to = samples + 8 * partitionFrames; to <= samples + 8 * frames; to += 8 * partitionFrames) {
    const parameter = unsigned(parameterBits);
    if (parameter < (1 << parameterBits) - 1) rice(parameter, from, to);
    else for (const bits = unsigned(5); from < to; from += 8) store<i64>(from, signed(bits));
    if (isPastEnd()) return false;
    from = to;
  }
  return true;
}

/** A fixed predictor's weights are a row of Pascal's triangle, with alternating signs. */
function setFixedWeights(order: i32): void {
  for (let i = 0, weight = order; i < order; i++) {
    store<i64>(WEIGHTS + 8 * i, weight);
    weight = (-weight * (order - i - 1)) / (i + 2);
  }
}

/** Inlined with a constant number of `taps`, of which those past the order have no weight. */
// @inline
function predictWith(taps: i32, from: usize, to: usize, shift: i64): void {
  let newest = load<i64>(from - 8);
  for (let at = from; at < to; at += 8) {
    const oldest = at - 8 * taps;
    let sum: i64 = 0;
    // @unroll tap from 1 to 31
    for (let tap = 1; tap < taps; tap++) {
      sum += load<i64>(WEIGHTS + 8 * tap) * load<i64>(oldest + 8 * (taps - 1 - tap));
    }
    // The newest sample comes last, so the rest of the sum need not wait for it.
    newest = load<i64>(at) + ((sum + load<i64>(WEIGHTS) * newest) >> shift);
    store<i64>(at, newest);
  }
}

function predict(order: i32, from: usize, to: usize, shift: i64): void {
  for (let i = order; i < MOST_ORDER; i++) store<i64>(WEIGHTS + 8 * i, 0);
  if (order > 12) predictWith(32, from, to, shift);
  else if (order > 8) predictWith(12, from, to, shift);
  else if (order > 4) predictWith(8, from, to, shift);
  else if (order > 2) predictWith(4, from, to, shift);
  else if (order > 0) predictWith(2, from, to, shift);
}

export function readSubframe(sampleBits: i32, samples: usize, frames: i32): bool {
  const type = unsigned(7);
  const wastedBits = unsigned(1) ? unary() + 1 : 0;
  const bits = sampleBits - wastedBits;
  const isFixed = type >= FIXED && type <= FIXED + 4;
  const isLinear = type >= LINEAR && type < 2 * LINEAR;
  const order = isLinear ? type - LINEAR + 1 : isFixed ? type - FIXED : type == VERBATIM ? frames : 1;
  if (bits < 1 || order > frames || !(type <= VERBATIM || isFixed || isLinear)) return false;

  const end = samples + 8 * frames;
  for (let i = 0; i < order; i++) store<i64>(samples + 8 * i, signed(bits));
  if (type == CONSTANT) for (let at = samples; at < end; at += 8) store<i64>(at, load<i64>(samples));
  if (isFixed || isLinear) {
    const precision = isLinear ? unsigned(4) + 1 : 0;
    const shift = isLinear ? signed(5) : 0;
    if (isFixed) setFixedWeights(order);
    else
      for (let i = 0; i < order; i++) store<i64>(WEIGHTS + 8 * i, signed(precision) << max<i64>(0, -shift));
    if (!readResidual(order, samples, frames)) return false;
    predict(order, samples + 8 * order, end, max<i64>(0, shift));
  }
  if (wastedBits > 0) for (let at = samples; at < end; at += 8) store<i64>(at, load<i64>(at) << wastedBits);
  return !isPastEnd();
}
