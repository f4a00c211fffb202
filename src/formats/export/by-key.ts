// A zone for each key, where keys differ in a way that a format cannot say.
import type { Instrument } from '../../instrument/instrument';
import { INPUT, inputAt, type Curve, type Route } from '../../instrument/modulation';
import { FURTHEST_FROM_KEY, keyPitchesOf } from '../../instrument/tuning';
import { clamp, type MidiNote } from '../../instrument/units';
import { routedInputsOf, type Zone } from '../../instrument/zone';
import { inRange } from '../../instrument/zone-lookup';

const KEYS = Array.from({ length: 128 }, (_, key) => key);

/** What its routes make of a key is worked into their amounts. */
function routesAt(zone: Zone, key: MidiNote, curves: Curve[]): Route[] {
  if (!routedInputsOf(zone).includes(INPUT.key)) return zone.routes;
  return zone.routes.map((route) => ({
    ...route,
    amount: route.inputs.reduce(
      (amount, input) => (input.source === INPUT.key ? amount * inputAt(input, curves, key) : amount),
      route.amount,
    ),
    inputs: route.inputs.filter(({ source }) => source !== INPUT.key),
  }));
}

const isSwitch = ({ keySwitch }: Zone, key: MidiNote): boolean =>
  Boolean(keySwitch?.keys && inRange(key, keySwitch.keys));

export function splitByKey<Placed extends Zone>(zone: Placed, curves: Curve[]): Placed[] {
  if (zone.trigger === 'controller') return [zone];
  return KEYS.filter((key) => inRange(key, zone.keys) && !isSwitch(zone, key)).map((key) => ({
    ...zone,
    keys: [key, key],
    routes: routesAt(zone, key, curves),
  }));
}

/** Each key gets zones of its own, tuned to its pitch. As in the engine, one that is tuned far off takes that key's. */
export function withTuningBaked<Placed extends Zone>(
  zones: Placed[],
  { tuning, curves }: Pick<Instrument, 'tuning' | 'curves'>,
): Placed[] {
  if (!tuning) return zones;
  const pitches = keyPitchesOf(tuning);
  const firstOn = (key: MidiNote): Zone | undefined =>
    zones.find((zone) => zone.trigger !== 'controller' && inRange(key, zone.keys));
  const zoneKeys = KEYS.map((key) => {
    if (Number.isNaN(pitches[key])) return NaN;
    if (Math.abs(pitches[key] - key) <= FURTHEST_FROM_KEY) return key;
    const nearest = Math.round(clamp(pitches[key], 0, 127));
    return firstOn(nearest)?.keyTrackingCents && firstOn(key)?.keyTrackingCents !== 0 ? nearest : key;
  });
  return zones.flatMap((zone) => {
    if (zone.trigger === 'controller') return zone;
    return KEYS.filter((key) => inRange(zoneKeys[key], zone.keys) && !isSwitch(zone, key)).map(
      (key): Placed => {
        const cents = (pitches[key] - key) * zone.keyTrackingCents;
        const routes = routesAt(zone, zoneKeys[key], curves);
        return { ...zone, keys: [key, key], tuneCents: zone.tuneCents + cents, routes };
      },
    );
  });
}
