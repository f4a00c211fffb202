import { FADE_SCRATCH, LEVEL_FADE_FRAMES } from './layout';
import { bytes } from './simd';

/** Blends from the outgoing level, in the scratch span, to the one in `output`, in the 2x domain. */
// @inline
function fade(q30: bool, output: i32, channels: i32, frames: i32, framesDone: i32): void {
  const samples = 2 * min(frames, LEVEL_FADE_FRAMES - framesDone);
  for (let sample = 0; sample < samples; sample++) {
    const elapsed = 2 * framesDone + sample;
    const t: f32 = (0.5 * (elapsed as f32)) / (LEVEL_FADE_FRAMES as f32);
    // Smooth in slope and curvature, which keeps the ultrasonic part that fades out of the passband.
    const share: f32 = t * t * t * (10 + t * (6 * t - 15));
    for (let channel = 0; channel < channels; channel++) {
      const outgoing = bytes(FADE_SCRATCH + 4 * sample + channel);
      const incoming = bytes(output + 4 * sample + channel);
      if (q30) {
        const rise = ((load<i32>(incoming) - load<i32>(outgoing)) as i64) * ((share * 1073741824) as i64);
        store<i32>(incoming, load<i32>(outgoing) + (((rise + (1 << 29)) >> 30) as i32));
      } else {
        store<f32>(incoming, load<f32>(outgoing) + share * (load<f32>(incoming) - load<f32>(outgoing)));
      }
    }
  }
}

export function fadeLevels(output: i32, channels: i32, frames: i32, framesDone: i32): void {
  fade(false, output, channels, frames, framesDone);
}

export function fadeLevelsQ30(output: i32, channels: i32, frames: i32, framesDone: i32): void {
  fade(true, output, channels, frames, framesDone);
}
