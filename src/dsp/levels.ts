export function peakOf(channel: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < channel.length; i++) peak = Math.max(peak, Math.abs(channel[i]));
  return peak;
}

export function energyOf(channel: Float32Array): number {
  let energy = 0;
  for (let i = 0; i < channel.length; i++) energy += channel[i] * channel[i];
  return energy;
}
