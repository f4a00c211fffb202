// The filters of de Soras, "The Quest for the Perfect Resampler": 12 taps up and 24 down.
// Upward it has 2^8 phases, not the paper's 2^6: at a ratio of 4/3, their images add to those of the taps.
import { OVERSAMPLED, STUFFED } from './polyphase';
import { renderFloat } from './polyphase-float';
import { renderQ30 } from './polyphase-q30';

export function mipUp(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderFloat(OVERSAMPLED, 12, 8, source, toRight, output, frames, table);
}

export function mipUpQ30(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderQ30(OVERSAMPLED, 12, 8, source, toRight, output, frames, table);
}

export function mipDown(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderFloat(STUFFED, 24, 6, source, toRight, output, frames, table);
}

export function mipDownQ30(source: i32, toRight: i32, output: i32, frames: i32, table: i32): void {
  renderQ30(STUFFED, 24, 6, source, toRight, output, frames, table);
}
