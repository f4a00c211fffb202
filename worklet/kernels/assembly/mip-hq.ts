// Longer filters with 2^10 phases, and level −1 below a ratio of 1.
import { OVERSAMPLED, STUFFED_SPLIT } from './polyphase';
import { renderFloat } from './polyphase-float';
import { renderQ30 } from './polyphase-q30';

export function hqUp(source: i32, toRight: i32, output: i32, frames: i32, table: i32, toBetween: i32): void {
  renderFloat(OVERSAMPLED, 20, 10, source, toRight, output, frames, table, toBetween);
}

export function hqUpQ30(
  source: i32,
  toRight: i32,
  output: i32,
  frames: i32,
  table: i32,
  toBetween: i32,
): void {
  renderQ30(OVERSAMPLED, 20, 10, source, toRight, output, frames, table, toBetween);
}

export function hqDown(
  source: i32,
  toRight: i32,
  output: i32,
  frames: i32,
  table: i32,
  toBetween: i32,
): void {
  renderFloat(STUFFED_SPLIT, 16, 10, source, toRight, output, frames, table, toBetween);
}

export function hqDownQ30(
  source: i32,
  toRight: i32,
  output: i32,
  frames: i32,
  table: i32,
  toBetween: i32,
): void {
  renderQ30(STUFFED_SPLIT, 16, 10, source, toRight, output, frames, table, toBetween);
}
