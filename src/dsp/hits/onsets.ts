// Finds where sounds begin: where a band's surprise jumps above all of its recent past. Times are in seconds.
import { bandsOf, type Band } from './bands';
import { FINEST_SHARE } from './whiten';

export interface Onset {
  seconds: number;
  /** How far the jump lies beyond chance, in standard deviations. */
  clarity: number;
  /** The mean square of the new sound, without what was ringing. */
  power: number;
  /** Silence comes before it and it does not die away, so it may be only the start of a recording's hiss. */
  isSteady: boolean;
}

/** What a stretch needs on either side for its onsets to come out as in the whole recording. */
export const CONTEXT_SECONDS = 0.25;
export const LEAST_CLARITY = 2.5;

const STEP = 0.002;
const WINDOW = 0.008;
const FEWEST_IN_WINDOW = 10;
/** Longer than a cycle of the lowest bass note, whose every pulse would otherwise be a hit. */
const MEMORY = 0.034;
/** How much the logarithm of a real tail's power wavers, beyond what noise would. */
const WAVER = 0.12;
/** −130 dB. */
const SILENCE = 1e-13;
const FINE_STEP = 0.00025;
/** −30 dB. What leads up to a hit at less than this is not yet the hit: a stick's swish, a codec's pre-echo. */
const LEAD_IN_SHARE = 1e-3;
/** An earlier time is taken while it is no less likely than this, in nepers: late is worse than early. */
const DOUBT = 3;
const MOST_DOUBT = 0.003;
const BODY = 0.02;
/** A click has left a predictor of this rate within `CLICK`. */
const QUICK_RATE = 4000;
const CLICK = 0.004;
const CLICK_SHARE = 0.03;

const windowOf = ({ rate }: Band): number => Math.max(WINDOW, FEWEST_IN_WINDOW / rate);

const floorAt = ({ sound }: Band, at: number): number =>
  FINEST_SHARE * sound.between(at - MEMORY, at) + SILENCE;

/** At each step, the clarity of the band in which it is highest. */
function claritiesOf(bands: Band[], seconds: number): Float32Array {
  const clarities = new Float32Array(Math.ceil(seconds / STEP));
  const powers = new Float64Array(clarities.length);
  for (const band of bands) {
    const steps = Math.round(windowOf(band) / STEP);
    const remembered = Math.round(MEMORY / STEP);
    const deviation = Math.hypot(WAVER, Math.sqrt(2 / (steps * STEP * band.rate)));
    for (let i = 0; i < powers.length; i++) {
      powers[i] = band.surprise.between(i * STEP, (i + steps) * STEP);
      let past = i < steps ? band.surprise.between((i - steps) * STEP, i * STEP) : 0;
      for (let j = Math.max(0, i - remembered); j <= i - steps; j++) past = Math.max(past, powers[j]);
      if (powers[i] <= past) continue;
      const clarity = Math.log(powers[i] / (past + floorAt(band, i * STEP))) / deviation;
      clarities[i] = Math.max(clarities[i], clarity);
    }
  }
  return clarities;
}

/** The likeliest time for the surprise of all bands to have stepped up, near one at which it has. */
function timeOfStep(bands: Band[], near: number): number {
  const [first, last] = [Math.max(0, near - WINDOW), near + 1.5 * WINDOW];
  const likelihoods = new Float64Array(Math.round((last - first) / FINE_STEP));
  for (const band of bands) {
    const end = near + WINDOW + windowOf(band);
    const before = band.surprise.between(first - 2 * windowOf(band), first) + floorAt(band, first);
    const usual = Math.max(before, LEAD_IN_SHARE * band.surprise.between(near, end));
    likelihoods.forEach((_, i) => {
      const at = first + i * FINE_STEP;
      const ratio = band.surprise.between(at, end) / usual;
      if (ratio > 1) likelihoods[i] += 0.5 * (end - at) * band.rate * (ratio - 1 - Math.log(ratio));
    });
  }
  const most = Math.max(...likelihoods);
  const earliest = likelihoods.findIndex((likelihood) => likelihood >= most - DOUBT);
  return first + Math.max(earliest * FINE_STEP, likelihoods.indexOf(most) * FINE_STEP - MOST_DOUBT);
}

/** A surprise that is over at once counts for little, and where the sound stops, for nothing: that is a cut. */
function powerOfNewSound(bands: Band[], at: number): number {
  let power = 0;
  for (const { rate, sound, surprise } of bands) {
    const [before, after] = [sound.between(at - BODY, at), sound.between(at, at + BODY)];
    const usual = surprise.between(at - BODY, at);
    const lasting = rate >= QUICK_RATE ? surprise.between(at + CLICK, at + BODY) - usual : 0;
    const goesOn = sound.between(at + BODY / 2, at + 1.5 * BODY) > 0.1 * before;
    const brief = goesOn ? CLICK_SHARE * (surprise.between(at, at + BODY) - usual) : 0;
    power = Math.max(power, after - 2 * before, Math.min(after, lasting), brief);
  }
  return power;
}

function isSteadyFromSilence(bands: Band[], at: number, until: number): boolean {
  const powerAt = (from: number): number =>
    Math.max(...bands.map(({ sound }) => sound.between(from, from + BODY)));
  const opening = powerAt(at);
  if (powerAt(at - BODY - STEP) > SILENCE) return false;
  for (let from = at; from + BODY < until; from += BODY / 2) if (powerAt(from) < opening / 4) return false;
  return true;
}

/** In order, with those that are doubtful or close together. Channels are heard apart, so none can cancel another. */
export function findOnsets(channels: Float32Array[], sampleRate: number): Onset[] {
  const length = channels[0].length / sampleRate;
  const bands = channels.flatMap((channel) => bandsOf(channel, sampleRate));
  const clarities = claritiesOf(bands, length);
  const reach = Math.round(WINDOW / STEP);
  const found: Omit<Onset, 'isSteady'>[] = [];
  clarities.forEach((clarity, i) => {
    if (clarity < LEAST_CLARITY) return;
    if (clarities.subarray(Math.max(0, i - reach), i + reach + 1).some((other) => other > clarity)) return;
    const seconds = timeOfStep(bands, i * STEP);
    found.push({ seconds, clarity, power: powerOfNewSound(bands, seconds) });
  });
  found.sort((a, b) => a.seconds - b.seconds);
  return found.map((onset, index) => {
    const next = found.find(({ power }, other) => other > index && power > onset.power);
    const until = Math.min(next?.seconds ?? length, onset.seconds + CONTEXT_SECONDS);
    return { ...onset, isSteady: isSteadyFromSilence(bands, onset.seconds, until) };
  });
}
