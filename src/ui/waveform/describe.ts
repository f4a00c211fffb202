import type { Sample } from '../../instrument/sample';
import type { Seconds } from '../../instrument/units';

/** "250 ms", "1.50 s" or "29:59.0", fine enough to tell apart times that differ by `resolution`. */
export function formatTime(seconds: Seconds, resolution: Seconds): string {
  const decimals = Math.max(0, Math.ceil(-Math.log10(resolution) - 1e-9));
  const rounded = Number(seconds.toFixed(decimals));
  if (rounded < 1 && decimals >= 2) return `${(rounded * 1000).toFixed(Math.max(0, decimals - 3))} ms`;
  if (rounded < 60) return `${rounded.toFixed(decimals)} s`;
  const rest = (rounded % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0');
  return `${Math.floor(rounded / 60)}:${rest}`;
}

export const formatRate = (hertz: number): string => `${Number((hertz / 1000).toFixed(3))} kHz`;

export function describeSample({ frames, sampleRate, channelCount }: Sample): string {
  const seconds = frames / sampleRate;
  const length = formatTime(seconds, Math.min(1, seconds / 30));
  return `${length} · ${formatRate(sampleRate)} · ${channelCount === 1 ? 'mono' : 'stereo'}`;
}
