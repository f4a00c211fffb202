// Each channel keeps its decimator's state, so that any four can share a vector in any span.
import { LANE_STATE_SCRATCH, ROW_STATE, DECIMATOR_STATE_WORDS } from './layout';
import { bytes } from './simd';

// @inline
export function stateAt(index: i32): usize {
  return bytes(LANE_STATE_SCRATCH + 4 * index);
}

// @inline
function laneAt(group: i32, lane: i32, index: i32): usize {
  return bytes(load<i32>(bytes(group + ROW_STATE + lane)) + index);
}

// @inline
function transpose(a: v128, b: v128, c: v128, d: v128, toA: usize, toB: usize, toC: usize, toD: usize): void {
  const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(toA, v128.shuffle<f64>(lowAb, lowCd, 0, 2));
  v128.store(toB, v128.shuffle<f64>(lowAb, lowCd, 1, 3));
  v128.store(toC, v128.shuffle<f64>(highAb, highCd, 0, 2));
  v128.store(toD, v128.shuffle<f64>(highAb, highCd, 1, 3));
}

export function gatherStates(group: i32): void {
  for (let i = 0; i < DECIMATOR_STATE_WORDS; i += 4) {
    transpose(
      v128.load(laneAt(group, 0, i)),
      v128.load(laneAt(group, 1, i)),
      v128.load(laneAt(group, 2, i)),
      v128.load(laneAt(group, 3, i)),
      stateAt(i),
      stateAt(i + 1),
      stateAt(i + 2),
      stateAt(i + 3),
    );
  }
}

export function scatterStates(group: i32): void {
  for (let i = 0; i < DECIMATOR_STATE_WORDS; i += 4) {
    transpose(
      v128.load(stateAt(i)),
      v128.load(stateAt(i + 1)),
      v128.load(stateAt(i + 2)),
      v128.load(stateAt(i + 3)),
      laneAt(group, 0, i),
      laneAt(group, 1, i),
      laneAt(group, 2, i),
      laneAt(group, 3, i),
    );
  }
}
