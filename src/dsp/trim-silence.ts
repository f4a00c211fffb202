const WINDOW_SECONDS = 0.005;
/** Sounds closer together than this belong to one another. */
const LONGEST_GAP_SECONDS = 0.25;
const FADE_IN_SECONDS = 0.002;
const FADE_OUT_SECONDS = 0.02;

// These are ratios of power.
const SILENT = 10 ** -7;
const OVER_NOISE = 10 ** 0.9;
const FAINTEST_KEPT = 10 ** -6;
const ALWAYS_KEPT = 10 ** -2.4;
/** A separate sound at either end with less of the main one's energy is a click of the mouse. */
const STRAY = 0.02;

interface Burst {
  from: number;
  to: number;
  energy: number;
}

/** The power of each window about its own mean, so that an offset counts as silence. */
function windowPowers(channels: Float32Array[], windowFrames: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(channels[0].length / windowFrames) }, (_, index) => {
    const powers = channels.map((channel) => {
      const part = channel.subarray(index * windowFrames, (index + 1) * windowFrames);
      const mean = part.reduce((sum, value) => sum + value, 0) / part.length;
      return part.reduce((sum, value) => sum + (value - mean) ** 2, 0) / part.length;
    });
    return Math.max(...powers);
  });
}

function burstsIn(powers: Float64Array): Burst[] {
  // A device gives exact zeros while it starts, and those say nothing of the room's noise.
  const sorted = powers.filter((power) => power > 0).sort();
  const loudest = sorted.at(-1) ?? 0;
  if (loudest < SILENT) return [];
  const noise = sorted[Math.floor(sorted.length / 20)];
  const threshold = Math.min(Math.max(noise * OVER_NOISE, loudest * FAINTEST_KEPT), loudest * ALWAYS_KEPT);
  const bursts: Burst[] = [];
  powers.forEach((power, index) => {
    if (power < threshold) return;
    const last = bursts.at(-1);
    if (last && (index - last.to) * WINDOW_SECONDS < LONGEST_GAP_SECONDS) {
      Object.assign(last, { to: index + 1, energy: last.energy + power });
    } else bursts.push({ from: index, to: index + 1, energy: power });
  });
  return bursts;
}

function fadeEdges(channel: Float32Array, inFrames: number, outFrames: number): Float32Array {
  const rise = (fraction: number): number => (fraction < 1 ? Math.sin((Math.PI / 2) * fraction) ** 2 : 1);
  return channel.map((value, i) => value * rise(i / inFrames) * rise((channel.length - 1 - i) / outFrames));
}

/**
 * Cuts what precedes and follows the sound in a recording, judged against the recording's own noise.
 * The fades lie outside the sound, so its attack is untouched. Gives `null` if there is no sound.
 */
export function trimSilence(channels: Float32Array[], sampleRate: number): Float32Array[] | null {
  const [windowFrames, inFrames, outFrames] = [WINDOW_SECONDS, FADE_IN_SECONDS, FADE_OUT_SECONDS].map(
    (seconds) => Math.round(seconds * sampleRate),
  );
  const bursts = burstsIn(windowPowers(channels, windowFrames));
  const most = bursts.reduce((energy, burst) => Math.max(energy, burst.energy), 0);
  const kept = bursts.filter(({ energy }) => energy >= most * STRAY);
  if (kept.length === 0) return null;
  const from = Math.max(0, kept[0].from * windowFrames - inFrames);
  const to = kept[kept.length - 1].to * windowFrames + outFrames;
  return channels.map((channel) => fadeEdges(channel.subarray(from, to), inFrames, outFrames));
}

/** Under the last bit of a 20-bit converter. An effect's tail takes long to fall from there to nothing. */
const DIGITAL_SILENCE = 2 ** -20;

/** The frames between the digital silence at both ends. Gives `null` if there is nothing else. */
export function soundingSpan(channels: Float32Array[]): [from: number, below: number] | null {
  const isSound = (_: number, frame: number): boolean =>
    channels.some((channel) => Math.abs(channel[frame]) > DIGITAL_SILENCE);
  const from = channels[0].findIndex(isSound);
  return from < 0 ? null : [from, channels[0].findLastIndex(isSound) + 1];
}
