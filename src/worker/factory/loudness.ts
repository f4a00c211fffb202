import type { Seconds } from '../../instrument/units';
import { TURN, type Signal } from './synthesis';

/** The ear sums a sound's power over about this long. */
const HEARD_SECONDS: Seconds = 0.4;

/**
 * The RMS of a note's start, or of its loop where that is most of it. It is weighted roughly as for LUFS: the lowest bass
 * counts for less, and the treble for 4 dB more.
 */
export function loudnessOf(channels: Signal[]): number {
  let power = 0;
  for (const { rate, values, loopStart = Infinity } of channels) {
    const heard =
      loopStart < values.length / 2 ? values.subarray(loopStart) : values.subarray(0, HEARD_SECONDS * rate);
    const [bassStep, middleStep] = [60, 1700].map((hz) => 1 - Math.exp((-TURN * hz) / rate));
    let [bass, middle, sum] = [0, 0, 0];
    for (let i = 0; i < heard.length; i++) {
      const value = heard[i];
      const weighted = value - bass + 0.6 * (value - middle);
      bass += bassStep * (value - bass);
      middle += middleStep * (value - middle);
      sum += weighted * weighted;
    }
    power +=
      sum / (loopStart === 0 ? heard.length : Math.max(heard.length, HEARD_SECONDS * rate)) / channels.length;
  }
  return Math.sqrt(power);
}

export function peakOf(channels: Signal[]): number {
  let peak = 0;
  for (const { values } of channels)
    for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > peak) peak = Math.abs(values[i]);
  return peak;
}
