// The knobs' vibrato, oscillator and glide, as sources of a zone.
import { INPUT, MOD_WHEEL, type Route, type Target } from '../../instrument/modulation';
import { VIBRATO_FADE_SHARE, type InstrumentParameters } from '../../instrument/parameters';
import { beatsOf, secondsOfBeats } from '../../instrument/tempo';
import {
  AMP,
  ampEnvelopeOf,
  plainOscillator,
  plainWave,
  type Envelope,
  type Oscillator,
  type Source,
  type VoiceLists,
} from '../../instrument/voice';
import type { Zone } from '../../instrument/zone';
import { USUAL_RATE } from './fades';

const [VIBRATO, DELAYED_VIBRATO, OSCILLATOR, GLIDE] = [
  'vibrato',
  'delayed vibrato',
  'oscillator',
  'glide',
].map((name) => `knobs ${name}`);
/** The engine's. */
const EDGE_SECONDS = 2 / 252;

const adding = (lists: VoiceLists, sources: Source[], routes: Route[]): VoiceLists => ({
  sources: [...lists.sources, ...sources],
  stages: lists.stages,
  routes: [...lists.routes, ...routes],
});

/** The pitch begins to move when the sample does, so its sources wait as long as the volume envelope. */
function addingOnPitch(lists: VoiceLists, sources: (Oscillator | Envelope)[], routes: Route[]): VoiceLists {
  const waitSeconds = ampEnvelopeOf(lists)?.delaySeconds ?? 0;
  const waits = lists.routes.filter(({ target }) => target === `${AMP}.delaySeconds`);
  return adding(
    lists,
    sources.map((source) => ({ ...source, delaySeconds: source.delaySeconds + waitSeconds })),
    [
      ...routes,
      ...sources.flatMap(({ id }) => waits.map((wait): Route => ({ ...wait, target: `${id}.delaySeconds` }))),
    ],
  );
}

export function withVibrato(lists: VoiceLists, knobs: InstrumentParameters): VoiceLists {
  const { vibratoRateHz: rateHz, vibratoDelaySeconds: delaySeconds } = knobs;
  const played = (source: number, amount: number): Route => ({
    ...{ target: 'tuneCents', amount },
    ...{ inputs: [{ source, curve: null }], sources: [VIBRATO] },
  });
  const delayed: Oscillator = {
    ...plainOscillator(DELAYED_VIBRATO, 'sine'),
    ...{ rateHz, delaySeconds, fadeSeconds: VIBRATO_FADE_SHARE * delaySeconds + 1 / USUAL_RATE },
    phase: (rateHz * delaySeconds) % 1,
  };
  const steady = delaySeconds > 0 ? DELAYED_VIBRATO : VIBRATO;
  return addingOnPitch(
    lists,
    [{ ...plainOscillator(VIBRATO, 'sine'), rateHz }, delayed],
    [
      { target: 'tuneCents', amount: knobs.vibratoDepthCents, inputs: [], sources: [steady] },
      played(MOD_WHEEL, knobs.wheelVibratoCents),
      played(INPUT.channelPressure, knobs.pressureVibratoCents),
      played(INPUT.keyPressure, knobs.pressureVibratoCents),
    ],
  );
}

const SHAPES: Record<InstrumentParameters['lfoShape'], Partial<Oscillator>> = {
  sine: {},
  triangle: { waves: [plainWave('triangle')] },
  square: { waves: [plainWave('steps')], steps: [1, -1], edgeSeconds: EDGE_SECONDS },
  'saw-down': { waves: [{ ...plainWave('saw'), scale: -1 }], edgeSeconds: EDGE_SECONDS },
  'saw-up': { waves: [plainWave('saw')], edgeSeconds: EDGE_SECONDS },
  random: { waves: [plainWave('random')], edgeSeconds: EDGE_SECONDS },
};

export function withOscillator(lists: VoiceLists, knobs: InstrumentParameters): VoiceLists {
  const { lfoShape, lfoSync, lfoVolume } = knobs;
  const hertz = lfoSync === 'off' ? knobs.lfoRateHz : 1 / secondsOfBeats(beatsOf(lfoSync), knobs.tempoBpm);
  // A zone's random wave takes two values a cycle.
  const rateHz = lfoShape === 'random' ? hertz / 2 : hertz;
  const swing = (target: Target, amount: number): Route => ({
    target,
    amount,
    inputs: [],
    sources: [OSCILLATOR],
  });
  const filter = lists.stages.find(({ kind }) => kind === 'filter');
  // The volume only dips, so it swings about a lower level.
  const middle: Route = { target: 'amplitude', amount: 1 - lfoVolume / 2, inputs: [] };
  return adding(
    lists,
    [{ ...plainOscillator(OSCILLATOR, 'sine'), ...SHAPES[lfoShape], rateHz }],
    [
      ...(filter ? [swing(`${filter.id}.cutoffCents`, 100 * knobs.lfoFilterSemitones)] : []),
      ...(lfoVolume > 0 ? [middle, swing('gain', lfoVolume / (2 - lfoVolume))] : []),
      swing('pan', knobs.lfoPan),
    ],
  );
}

/** The knobs' oscillator pans what the zone has panned, where any other adds to that. So the zone's pan goes into its audio. */
export const panToBake = ({ pan, routes, stages }: Zone): number =>
  routes.some(({ target, sources }) => target === 'pan' && sources?.includes(OSCILLATOR)) &&
  stages.every(({ kind }) => kind !== 'width')
    ? pan
    : 0;

/** A straight line from the key before. It rises, since the engine lets no envelope fall quickly. */
export function withGlide(lists: VoiceLists, { glideSeconds }: InstrumentParameters, zone: Zone): VoiceLists {
  const line = { shape: 'timed', curve: 0 } as const;
  const envelope: Envelope = {
    ...{ kind: 'envelope', id: GLIDE, delaySeconds: 0, startLevel: 0 },
    segments: [
      { ...line, seconds: 0, level: -1 },
      { ...line, seconds: glideSeconds, level: 0 },
    ],
    ...{ heldSegments: null, isDynamic: false, isBipolar: true },
  };
  const amount = glideSeconds > 0 ? 127 * zone.keyTrackingCents : 0;
  const inputs = [{ source: INPUT.keyStep, curve: null }];
  return addingOnPitch(lists, [envelope], [{ target: 'tuneCents', amount, inputs, sources: [GLIDE] }]);
}
