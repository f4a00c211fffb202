// Finds where sounds begin, and how loud each is. Times are in seconds.
import { bandsOf, type Band } from './bands';
import {
  clarityWithin,
  floorAt,
  LEAST_CLARITY,
  raiseClarities,
  SILENCE,
  STEP,
  WINDOW,
  windowOf,
} from './clarity';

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

const FINE_STEP = 0.00025;
/** −30 dB. What leads up to a hit at less than this is not yet the hit: a stick's swish, a codec's pre-echo. */
const LEAD_IN_SHARE = 1e-3;
/** What rises out of other sound is seen late, so it is placed earlier: by this much, up to the first clarity. */
const MOST_LATENESS = 0.003;
const [MASKED_CLARITY, PLAIN_CLARITY] = [15, 45];
const BODY = 0.02;
/** A click has left a predictor of this rate within `CLICK`. */
const QUICK_RATE = 4000;
const CLICK = 0.006;
const CLICK_SHARE = 0.1;

/** The lowest band shows a hit up to this long before it. */
const BLUR = 0.0025;
const OWN_CLARITY = 4;

interface Step {
  at: number;
  clarity: number;
}

/** The likeliest time for the surprise of all bands to have stepped up, near one at which it has. */
function timeOfStep(bands: Band[], near: number): number {
  const [first, last] = [Math.max(0, near - WINDOW), near + WINDOW];
  const likelihoods = new Float64Array(Math.round((last - first) / FINE_STEP));
  for (const band of bands) {
    const end = near + windowOf(band) + STEP;
    const before = band.surprise.between(first - 2 * windowOf(band), first) + floorAt(band, first);
    const usual = Math.max(before, LEAD_IN_SHARE * band.surprise.between(near, end));
    likelihoods.forEach((_, i) => {
      const at = first + i * FINE_STEP;
      const ratio = band.surprise.between(at, end) / usual;
      if (ratio > 1) likelihoods[i] += 0.5 * (end - at) * band.rate * (ratio - 1 - Math.log(ratio));
    });
  }
  return first + likelihoods.indexOf(Math.max(...likelihoods)) * FINE_STEP;
}

/** Moves on from what is only a lead-in to something much louder. */
function afterLeadIn(widest: Band[], from: number): number {
  const powers = Array.from({ length: BODY / FINE_STEP }, (_, i) =>
    Math.max(...widest.map(({ sound }) => sound.between(from + i * FINE_STEP, from + (i + 1) * FINE_STEP))),
  );
  const least = LEAD_IN_SHARE * Math.max(...powers);
  return from + Math.max(0, powers.findIndex((power) => power >= least) - 1) * FINE_STEP;
}

/** A sound that stops short is a surprise as well, but nothing comes after it. */
function isCutOff({ sound, surprise }: Band, at: number): boolean {
  const before = sound.between(at - BODY, at);
  const [later, end] = [at + BODY, at + 2 * BODY];
  return (
    sound.between(at, later) < before &&
    sound.between(later, end) < 0.02 * before &&
    surprise.between(later, end) < 1e-4 * before
  );
}

/** A surprise that is over at once counts for little. */
function powerOfNewSound(bands: Band[], at: number, nextAt: number): number {
  const end = Math.min(at + BODY, nextAt);
  let power = 0;
  for (const { rate, sound, surprise } of bands) {
    const [before, usual] = [sound.between(at - BODY, at), surprise.between(at - WINDOW, at)];
    power = Math.max(power, CLICK_SHARE * (surprise.between(at, end) - usual));
    if (end <= at + CLICK) continue;
    const after = sound.between(at + CLICK, end);
    const lasting = rate >= QUICK_RATE ? surprise.between(at + CLICK, end) - usual : 0;
    power = Math.max(power, after - 2 * before, Math.min(after, lasting));
  }
  return power;
}

function isSteadyFromSilence(bands: Band[], at: number, until: number): boolean {
  const powerAt = (from: number): number =>
    Math.max(...bands.map(({ sound }) => sound.between(from, from + BODY)));
  const opening = powerAt(at);
  if (powerAt(at - BODY - STEP) > SILENCE) return false;
  for (let from = at; from + BODY < until; from += BODY / 2) if (powerAt(from) < opening / 2) return false;
  return true;
}

/** A band's window reaches ahead, so a step may be no more than the first sight of a clearer one. */
function isForeshadow({ at, clarity }: Step, steps: Step[], bands: Band[]): boolean {
  const next = steps.find((other) => other.at >= at && other.at < at + BODY && other.clarity > clarity);
  return (
    !!next && (next.at - at < BLUR + FINE_STEP || clarityWithin(bands, at, next.at - BLUR) < OWN_CLARITY)
  );
}

/** In order, with those that are doubtful or close together. Channels are heard apart, so none can cancel another. */
export function findOnsets(channels: Float32Array[], sampleRate: number): Onset[] {
  const length = channels[0].length / sampleRate;
  const heard = channels.map((channel) => bandsOf(channel, sampleRate));
  const [bands, widest] = [heard.flat(), heard.map(([band]) => band)];
  const clarities = new Float32Array(Math.ceil(length / STEP));
  for (const ofChannel of heard) raiseClarities(clarities, ofChannel);
  const reach = Math.round(WINDOW / STEP / 2);
  const peaks: Step[] = [];
  clarities.forEach((clarity, i) => {
    // The first moment of the next bar, at the end of a loop, is no hit.
    if (clarity < LEAST_CLARITY || i * STEP > Math.max(length / 2, length - BODY)) return;
    if (clarities.subarray(Math.max(0, i - reach), i + reach + 1).some((other) => other > clarity)) return;
    peaks.push({ at: afterLeadIn(widest, timeOfStep(bands, i * STEP)), clarity });
  });
  const steps = peaks.sort((a, b) => a.at - b.at).filter((step) => !isForeshadow(step, peaks, bands));
  return steps.map(({ at, clarity }) => {
    const nextAt = steps.find((next) => next.at > at + WINDOW && next.clarity > MASKED_CLARITY)?.at ?? length;
    const masking = Math.max(0, Math.min(1, (PLAIN_CLARITY - clarity) / (PLAIN_CLARITY - MASKED_CLARITY)));
    return {
      seconds: Math.max(0, at - masking * MOST_LATENESS),
      clarity,
      power: Math.max(
        ...heard.map((own) => (isCutOff(own[0], at) ? 0 : powerOfNewSound(own, at, nextAt - FINE_STEP))),
      ),
      isSteady: isSteadyFromSilence(bands, at, Math.min(nextAt, at + CONTEXT_SECONDS)),
    };
  });
}
