// One zone, as a <sample> and the group that it needs.
import type { Instrument } from '../../../instrument/instrument';
import { clamp, type Range, type Seconds } from '../../../instrument/units';
import { AMP, ampEnvelopeOf } from '../../../instrument/voice';
import { isStruck, type Zone } from '../../../instrument/zone';
import type { Losses } from '../../export/losses';
import { decibelsOf } from '../sound/filters';
import { adsrOf } from './envelope';
import { effectsOf } from './filters';
import { modulatorsOf, type Modulator } from './modulators';
import { RestingRoutes } from './resting';
import { chokingOf, conditionsOf } from './rules';
import { numberText, type Attributes, type Node } from './xml';

export type PlacedZone = Zone & { path: string };

/** All that a group's samples share. */
export interface Group {
  attributes: Attributes;
  effects: Node[];
  modulators: Modulator[];
  /** The key switches that turn it on. */
  switches: Range | null;
}

/** A one-shot has no envelope in the format, and an attack up to this long is not missed. */
const UNHEARD_ATTACK: Seconds = 0.003;
const LONGEST_RELEASE: Seconds = 25;

function envelopeOf(zone: Zone, routes: RestingRoutes, losses: Losses): Attributes {
  const envelope = ampEnvelopeOf(zone);
  if (!envelope) return {};
  const delay = envelope.delaySeconds + routes.of(`${AMP}.delaySeconds`) || undefined;
  const isOneShot = zone.loopMode === 'one-shot' && isStruck(zone);
  const ofEnvelope: Losses = new Set();
  const adsr = adsrOf(envelope, routes, ofEnvelope);
  if (isOneShot && adsr.sustain === 1 && adsr.attack <= UNHEARD_ATTACK)
    return { ampEnvEnabled: false, delay };
  for (const loss of ofEnvelope) losses.add(loss);
  if (!isOneShot) return { ...adsr, delay };
  losses.add("A one-shot's envelope: after the key is let go, it takes another course.");
  const isDying = adsr.sustain === 0;
  const release = isDying ? adsr.decay : LONGEST_RELEASE;
  return { ...adsr, delay, release, releaseCurve: isDying ? adsr.decayCurve : -100 };
}

function positionsOf({ start, end, loop, loopMode }: Zone, routes: RestingRoutes): Attributes {
  const loops = loopMode === 'continuous';
  return {
    start: clamp(Math.round(start + routes.of('startFrames')), 0, end - 1),
    // The format names the last frame, and takes 0 for none.
    end: Math.max(1, end - 1),
    loopEnabled: loops,
    ...(loops && { loopStart: loop.start, loopEnd: loop.end - 1 }),
  };
}

/** `choking` are the groups that choke any zone. */
export function sampleOf(
  zone: PlacedZone,
  instrument: Instrument,
  choking: Set<number | null>,
  losses: Losses,
): { sample: Attributes; group: Group } {
  const routes = new RestingRoutes(zone, instrument, losses);
  const effects = zone.stages.flatMap((stage) =>
    effectsOf(stage, routes, losses).map((effect) => ({ id: stage.id, effect })),
  );
  const { ampVelTrack, modulators } = modulatorsOf(
    zone,
    routes,
    effects.map(({ id }) => id),
    instrument.curves,
    losses,
  );
  const rootNote = clamp(Math.round(zone.root), 0, 127);
  const cents = zone.tuneCents + routes.of('tuneCents') + (rootNote - zone.root) * zone.keyTrackingCents;
  const gainDb =
    zone.gainDb +
    routes.of('gainDb') +
    decibelsOf(Math.abs(routes.of('amplitude') * (1 + routes.of('gain'))));
  const [[loNote, hiNote], [loVel, hiVel]] = [zone.keys, zone.velocities];
  return {
    sample: {
      ...{ path: zone.path, rootNote, loNote, hiNote, loVel, hiVel },
      ...positionsOf(zone, routes),
      tuning: cents / 100 || undefined,
      pitchKeyTrack: zone.keyTrackingCents === 100 ? undefined : zone.keyTrackingCents / 100,
      volume: gainDb === 0 ? undefined : `${numberText(gainDb)}dB`,
      pan: 100 * clamp(zone.pan + routes.of('pan'), -1, 1) || undefined,
      ...conditionsOf(zone, instrument, losses),
    },
    group: {
      attributes: { ...envelopeOf(zone, routes, losses), ampVelTrack, ...chokingOf(zone, choking, losses) },
      effects: effects.map(({ effect }) => effect),
      modulators,
      switches: zone.keySwitch?.last ?? null,
    },
  };
}
