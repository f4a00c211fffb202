// One short filter with 2^10 phases, on levels that are oversampled and emphasised beforehand.
import { OVERSAMPLED, STUFFED } from './polyphase';
import { renderFloat } from './polyphase-float';
import { renderQ30 } from './polyphase-q30';

export function hqUp(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderFloat(OVERSAMPLED, 8, 10, source, toRight, output, frames, table);
}

export function hqUpQ30(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderQ30(OVERSAMPLED, 8, 10, source, toRight, output, frames, table);
}

export function hqDown(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderFloat(STUFFED, 8, 10, source, toRight, output, frames, table);
}

export function hqDownQ30(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderQ30(STUFFED, 8, 10, source, toRight, output, frames, table);
}
