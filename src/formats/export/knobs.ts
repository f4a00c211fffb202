// Other samplers have no knobs over all zones, so each zone takes in what they do. The engine is the model for this.
import { adsr } from '../../instrument/adsr';
import type { Instrument } from '../../instrument/instrument';
import { INPUT, ownerOf, TIMBRE, type Curve, type Route, type Target } from '../../instrument/modulation';
import { NEUTRAL_PARAMETERS, STANDARD_A4_HZ, type InstrumentParameters } from '../../instrument/parameters';
import { AMP, ampEnvelopeOf, KNOBS, plainFilter, type VoiceLists } from '../../instrument/voice';
import { isStruck, routedInputsOf, type Zone } from '../../instrument/zone';
import { CLAIMED_CONTROLLERS, pruned } from '../library/prune';
import { withGlide, withOscillator, withVibrato } from './knob-motion';
import type { Losses } from './losses';

const MONO_FADE_SECONDS = 0.005;
const [FILTER, FILTER_ENVELOPE] = ['knobs filter', 'knobs filter envelope'];

/** A writer that can say it takes this off the list. */
export const NO_RETURN_TO_HELD_KEY =
  'The return to a key that is still held, when the one after it is let go.';

/** The curves that baking adds to the instrument's own. */
const CURVES = {
  fromMiddleC: (key: number) => (key - 60) / 127,
  softness: (velocity: number) => 1 - velocity / 127,
  fromCentre: (value: number) => (value - 64) / 64,
};
type CurveIndices = Record<keyof typeof CURVES, number>;

/** Routes to the one part go to the other instead, or with `null` nowhere. */
function rerouted(routes: Route[], from: string, to: string | null): Route[] {
  return routes.flatMap((route) => {
    if (ownerOf(route.target) !== from) return route;
    return to === null ? [] : { ...route, target: (to + route.target.slice(from.length)) as Target };
  });
}

function withAmp(lists: VoiceLists, knobs: InstrumentParameters): VoiceLists {
  const { sources, stages, routes } = lists;
  if (ampEnvelopeOf(lists) && !knobs.overrideEnvelopes)
    return { ...lists, routes: rerouted(routes, KNOBS.amp, null) };
  const { attackSeconds, decaySeconds, sustain, releaseSeconds } = knobs;
  const amp = adsr(AMP, { shape: 'settle', attackSeconds, decaySeconds, sustain, releaseSeconds });
  return {
    sources: [amp, ...sources.filter(({ id }) => id !== AMP)],
    stages,
    routes: rerouted(rerouted(routes, AMP, null), KNOBS.amp, AMP),
  };
}

function withFilter(lists: VoiceLists, knobs: InstrumentParameters, curves: CurveIndices): VoiceLists {
  const isOn = knobs.filterType !== 'off';
  const routes = rerouted(
    rerouted(lists.routes, KNOBS.filter, isOn ? FILTER : null),
    KNOBS.filterEnvelope,
    isOn ? FILTER_ENVELOPE : null,
  );
  if (knobs.filterType === 'off') return { ...lists, routes };
  const target: Target = `${FILTER}.cutoffCents`;
  const envelope = adsr(FILTER_ENVELOPE, {
    shape: 'settle',
    attackSeconds: knobs.filterAttackSeconds,
    decaySeconds: knobs.filterDecaySeconds,
    sustain: knobs.filterSustain,
    releaseSeconds: knobs.filterReleaseSeconds,
  });
  const byKey = [{ source: INPUT.key, curve: curves.fromMiddleC }];
  const bySoftness = [{ source: INPUT.velocity, curve: curves.softness }];
  return {
    sources: [...lists.sources, envelope],
    stages: [
      plainFilter(FILTER, knobs.filterType, knobs.cutoffHz, knobs.resonanceDb),
      ...lists.stages.filter(({ kind }) => kind !== 'filter'),
    ],
    routes: [
      ...routes,
      { target, amount: 100 * 127 * knobs.filterKeyTracking, inputs: byKey },
      { target, amount: -100 * knobs.filterVelocitySemitones, inputs: bySoftness },
      { target, amount: 100 * knobs.filterEnvelopeSemitones, inputs: [], sources: [FILTER_ENVELOPE] },
    ],
  };
}

/** Left as it starts, the knob is the player's own habit, like its response to volume and pan. */
function timbreRoutes({ stages }: VoiceLists, knobs: InstrumentParameters, curves: CurveIndices): Route[] {
  const filter = stages.find(({ kind }) => kind === 'filter');
  if (!filter || knobs.filterTimbreSemitones === NEUTRAL_PARAMETERS.filterTimbreSemitones) return [];
  const inputs = [{ source: TIMBRE, curve: curves.fromCentre }];
  return [{ target: `${filter.id}.cutoffCents`, amount: 100 * knobs.filterTimbreSemitones, inputs }];
}

/** A zone that had its own use for volume, pan and their like is still spared the usual one. */
function withClaimsOf(before: VoiceLists, lists: VoiceLists): VoiceLists {
  const claims = routedInputsOf(before)
    .filter((source) => CLAIMED_CONTROLLERS.includes(source) && !routedInputsOf(lists).includes(source))
    .map((source): Route => ({ target: 'gainDb', amount: 0, inputs: [{ source, curve: null }] }));
  return claims.length > 0 ? { ...lists, routes: [...lists.routes, ...claims] } : lists;
}

function bakedLists(own: Zone, knobs: InstrumentParameters, curves: CurveIndices): VoiceLists {
  const shaped = withFilter(withAmp(own, knobs), knobs, curves);
  const routes: Route[] = [
    ...shaped.routes.map((route) =>
      route.target === 'velocityTracking'
        ? { ...route, amount: route.amount * knobs.velocitySensitivity }
        : route,
    ),
    ...(routedInputsOf(own).includes(TIMBRE) ? [] : timbreRoutes(shaped, knobs, curves)),
    ...[INPUT.channelPressure, INPUT.keyPressure].map((source): Route => ({
      target: 'gainDb',
      amount: knobs.pressureGainDb,
      inputs: [{ source, curve: null }],
    })),
  ];
  const moved = withOscillator(withVibrato({ ...shaped, routes }, knobs), knobs);
  const glides = knobs.voiceMode !== 'legato' || own.trigger === 'legato';
  return withClaimsOf(own, pruned(glides && isStruck(own) ? withGlide(moved, knobs, own) : moved));
}

/** Every note chokes all that sounds. In legato, only a note that overlaps another glides. */
function inVoiceMode(zone: Zone, { voiceMode, glideSeconds }: InstrumentParameters): Zone[] {
  if (voiceMode === 'poly') return [zone];
  const group = isStruck(zone) ? 1 : 2;
  const mono = { ...zone, group, chokedBy: 1, chokeSeconds: MONO_FADE_SECONDS, chokeCurve: 0 };
  if (voiceMode !== 'legato' || glideSeconds === 0 || zone.trigger !== 'attack') return [mono];
  return (['first', 'legato'] as const).map((trigger) => ({ ...mono, trigger }));
}

function addLosses({ parameters: knobs, zones }: Instrument, losses: Losses): void {
  if (knobs.voiceMode === 'legato')
    losses.add('Legato: a note that overlaps another starts its sample anew.');
  if (knobs.voiceMode !== 'poly') losses.add(NO_RETURN_TO_HELD_KEY);
  if (knobs.glideSeconds > 0)
    losses.add('The exact path of the glide: it always starts from the usual pitch of the key before.');
  if (knobs.vibratoDepthCents === 0 && knobs.wheelVibratoCents + knobs.pressureVibratoCents > 0)
    losses.add('The exact timing of the vibrato on the wheel and on pressure.');
  const isFiltered = zones.some(({ stages }) => stages.some(({ kind }) => kind === 'filter'));
  const movesFilter = knobs.lfoFilterSemitones > 0 && (knobs.filterType !== 'off' || isFiltered);
  if (!movesFilter && knobs.lfoVolume + knobs.lfoPan === 0) return;
  if (knobs.lfoSync !== 'off')
    losses.add("The oscillator's sync: it keeps this tempo's rate, but starts with each note.");
  if (knobs.lfoShape === 'random') losses.add('The very steps of the random oscillator: it takes others.');
  const isPanned = ({ pan, stages, routes }: Zone): boolean =>
    routes.some(({ target }) => target === 'pan') ||
    (pan !== 0 && stages.some(({ kind }) => kind === 'width'));
  if (knobs.lfoPan > 0 && zones.some(isPanned))
    losses.add(
      'The exact levels at the sides, where the oscillator pans a zone whose pan or width is changed as well.',
    );
}

/**
 * Zones that sound without any knob as these do with them, but for the effects, the polyphony, MPE and the tuning.
 * Each has a volume envelope, and no route leads to `KNOBS`.
 */
export function withKnobsBaked(instrument: Instrument, losses: Losses): Instrument {
  const knobs = instrument.parameters;
  addLosses(instrument, losses);
  const curves: Curve[] = [...instrument.curves];
  const indices = Object.fromEntries(
    Object.entries(CURVES).map(([name, at]) => [
      name,
      curves.push(Array.from({ length: 128 }, (_, x) => at(x))) - 1,
    ]),
  ) as CurveIndices;
  const cents =
    100 * knobs.transposeSemitones + knobs.fineTuneCents + 1200 * Math.log2(knobs.a4Hz / STANDARD_A4_HZ);
  const bend = 100 * knobs.bendRangeSemitones;

  // Zones that shared their lists still do, unless they glide by other amounts.
  const known = new Map<Route[], { zone: Zone; lists: VoiceLists }>();
  function listsOf(zone: Zone): VoiceLists {
    const entry = known.get(zone.routes);
    const fields = ['sources', 'stages', 'trigger', 'keyTrackingCents'] as const;
    if (entry && fields.every((field) => entry.zone[field] === zone[field])) return entry.lists;
    const { sources, stages, routes } = bakedLists(zone, knobs, indices);
    known.set(zone.routes, { zone, lists: { sources, stages, routes } });
    return { sources, stages, routes };
  }

  const zones = instrument.zones
    .flatMap((zone) => inVoiceMode(zone, knobs))
    .map((zone): Zone => ({
      ...zone,
      ...listsOf(zone),
      gainDb: zone.gainDb + knobs.volumeDb,
      velocityTracking: zone.velocityTracking * knobs.velocitySensitivity,
      tuneCents: zone.tuneCents + cents,
      bendCents: zone.bendCents ?? { up: bend, down: -bend },
    }));
  return { ...instrument, zones, curves };
}
