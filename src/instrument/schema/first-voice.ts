// Version 1 gave every zone the same fields for its voice. This turns them into lists that sound the same.
import * as v from 'valibot';
import { ADSR, adsr } from '../adsr';
import type { Route, Target } from '../modulation';
import { AMP, KNOBS, plainFilter, plainOscillator, type Source, type VoiceLists } from '../voice';
import { real } from './numbers';
import { inputs } from './voice';

const FILTER = 'filter';
/** Where a route leads, and the source whose depth it is. */
type Ends = [target: Target, source?: string][];

/** A zone's oscillator moved the knobs' filter too, once that had replaced the zone's own. */
const LFO_TO_CUTOFF: Ends = [
  [`${FILTER}.cutoffCents`, 'lfo'],
  [`${KNOBS.filter}.cutoffCents`, 'lfo'],
];

/** These targets acted on whichever envelopes played: the zone's or the knobs'. */
function envelopeTargets(prefix: string, ids: string[]): Record<string, Ends> {
  const targets: Record<string, Ends> = {
    [`${prefix}DelaySeconds`]: ids.map((id) => [`${id}.delaySeconds`]),
    [`${prefix}Sustain`]: ids.map((id) => [`${id}.${ADSR.decay}.level`]),
  };
  for (const [stage, index] of Object.entries(ADSR)) {
    const name = prefix + stage[0].toUpperCase() + stage.slice(1);
    targets[`${name}Seconds`] = ids.map((id) => [`${id}.${index}.seconds`]);
    targets[`${name}TimeCents`] = ids.map((id) => [`${id}.${index}.timeCents`]);
  }
  return targets;
}

const TARGETS: Record<string, Ends> = {
  amplitude: [['amplitude']],
  gainDb: [['gainDb']],
  pan: [['pan']],
  tuneCents: [['tuneCents']],
  velocityTracking: [['velocityTracking']],
  startFrames: [['startFrames']],
  cutoffCents: [[`${FILTER}.cutoffCents`]],
  resonanceDb: [[`${FILTER}.resonanceDb`]],
  vibratoPitchCents: [['tuneCents', 'vibrato']],
  vibratoRateHz: [['vibrato.rateHz']],
  lfoPitchCents: [['tuneCents', 'lfo']],
  lfoCutoffCents: LFO_TO_CUTOFF,
  lfoGainDb: [['gainDb', 'lfo']],
  lfoRateHz: [['lfo.rateHz']],
  filterEnvelopeCents: [[`${FILTER}.cutoffCents`, 'filterEnvelope']],
  pitchEnvelopeCents: [['tuneCents', 'pitchEnvelope']],
  ...envelopeTargets('amp', [AMP, KNOBS.amp]),
  ...envelopeTargets('mod', ['filterEnvelope', 'pitchEnvelope', KNOBS.filterEnvelope]),
};

const envelope = {
  shape: v.picklist(['settle', 'decibel', 'linear', 'arched']),
  delaySeconds: real,
  startLevel: v.optional(real, 0),
  attackSeconds: real,
  holdSeconds: real,
  decaySeconds: real,
  sustain: real,
  releaseSeconds: real,
};
const deepEnvelope = v.nullable(v.object({ ...envelope, depthCents: real }));
const oscillator = v.nullable(
  v.object({
    shape: v.picklist(['sine', 'triangle']),
    rateHz: real,
    delaySeconds: real,
    fadeSeconds: real,
    pitchCents: real,
    cutoffCents: real,
    gainDb: real,
  }),
);

export const firstVoice = v.object({
  ampEnvelope: v.nullable(v.object(envelope)),
  filter: v.nullable(
    v.object({ type: v.picklist(['lowpass', 'bandpass', 'highpass']), cutoffHz: real, resonanceDb: real }),
  ),
  filterEnvelope: deepEnvelope,
  pitchEnvelope: deepEnvelope,
  vibrato: oscillator,
  lfo: oscillator,
  modulations: v.array(v.object({ target: v.picklist(Object.keys(TARGETS)), amount: real, inputs })),
});

export function listsOf(voice: v.InferOutput<typeof firstVoice>): VoiceLists {
  const { ampEnvelope, filter, modulations } = voice;
  const sources: Source[] = ampEnvelope ? [adsr(AMP, ampEnvelope)] : [];
  const routes: Route[] = [];
  function connect(ends: Ends, amount: number, inputs: Route['inputs'] = []): void {
    for (const [target, source] of ends)
      routes.push({ target, amount, inputs, ...(source && { sources: [source] }) });
  }

  for (const id of ['filterEnvelope', 'pitchEnvelope'] as const) {
    const settings = voice[id];
    if (!settings) continue;
    sources.push(adsr(id, settings));
    connect(TARGETS[`${id}Cents`], settings.depthCents);
  }
  for (const id of ['vibrato', 'lfo'] as const) {
    const settings = voice[id];
    if (!settings) continue;
    const { shape, pitchCents, cutoffCents, gainDb, ...times } = settings;
    sources.push({ ...plainOscillator(id, shape), ...times });
    if (pitchCents !== 0) connect([['tuneCents', id]], pitchCents);
    if (gainDb !== 0) connect([['gainDb', id]], gainDb);
    if (cutoffCents !== 0)
      connect(
        LFO_TO_CUTOFF.map(([target]) => [target, id]),
        cutoffCents,
      );
  }
  for (const { target, amount, inputs } of modulations) connect(TARGETS[target], amount, inputs);
  const stages = filter ? [plainFilter(FILTER, filter.type, filter.cutoffHz, filter.resonanceDb)] : [];
  return { sources, stages, routes };
}
