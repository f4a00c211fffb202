// The volume envelope that an ordinary note gets, for drawing it and for setting the knobs by it.
import { adsr } from './adsr';
import { restingValueOf, type Instrument } from './instrument';
import { INPUT, inputAt, type Route } from './modulation';
import { encodeControl, type InstrumentParameters } from './parameters';
import { clamp } from './units';
import { AMP, ampEnvelopeOf, KNOBS, type Envelope } from './voice';
import { isStruck, type Zone } from './zone';

export const ENVELOPE_KNOBS = ['attackSeconds', 'decaySeconds', 'sustain', 'releaseSeconds'] as const;
type EnvelopeKnobs = Pick<InstrumentParameters, (typeof ENVELOPE_KNOBS)[number]>;

/** What is being played, as far as an envelope can depend on it. */
export interface Playing {
  key: number;
  velocity: number;
  keySwitch: number | null;
  /** Those that have moved from where the instrument starts them. */
  controllers: Readonly<Record<number, number>>;
}

export const ORDINARY_NOTE = { key: 60, velocity: 100 };

type Layout = Pick<Instrument, 'zones' | 'samples' | 'controllers'>;

function controllerOf({ controllers }: Layout, playing: Playing, number: number): number {
  return playing.controllers[number] ?? restingValueOf(controllers, number);
}

/** Of the zones that a first note can play now, the one nearest to it. */
export function typicalZone(instrument: Layout, playing: Playing): Zone | undefined {
  const away = ([low, high]: [number, number], value: number): number =>
    Math.max(0, low - value, value - high);
  const isBarred = ({ trigger, keySwitch, controllerRanges }: Zone): boolean =>
    trigger === 'legato' ||
    (keySwitch?.last != null && away(keySwitch.last, playing.keySwitch ?? -1) > 0) ||
    controllerRanges.some(
      ({ controller, range }) =>
        controller < 128 && away(range, Math.round(controllerOf(instrument, playing, controller))) > 0,
    );
  let [best, least]: [Zone | undefined, number] = [undefined, Infinity];
  for (const zone of instrument.zones) {
    if (!isStruck(zone)) continue;
    const isSilent = instrument.samples[zone.sampleId].name.startsWith('*silence');
    const distance =
      away(zone.keys, playing.key) +
      away(zone.velocities, playing.velocity) / 10 +
      (isBarred(zone) || isSilent ? 1000 : 0);
    if (distance < least) [best, least] = [zone, distance];
  }
  return best;
}

/** The zone's own or the knobs', with all that the zone's routes do to it. */
export function heardEnvelope(instrument: Instrument, zone: Zone | undefined, playing: Playing): Envelope {
  const { parameters, curves } = instrument;
  const own = zone && !parameters.overrideEnvelopes ? ampEnvelopeOf(zone) : undefined;
  const { attackSeconds, decaySeconds, sustain, releaseSeconds } = parameters;
  const envelope =
    own ?? adsr(KNOBS.amp, { shape: 'settle', attackSeconds, decaySeconds, sustain, releaseSeconds });
  if (!zone) return envelope;
  const valueOf = (source: number): number => {
    if (source === INPUT.velocity) return clamp(playing.velocity, ...zone.velocities);
    if (source === INPUT.key) return clamp(playing.key, ...zone.keys);
    if (source === INPUT.bend || source === INPUT.random || source === INPUT.zoneRandom) return 64;
    return source < 128 ? controllerOf(instrument, playing, source) : 0;
  };
  const added = (name: string): number =>
    zone.routes
      .filter(({ target }) => target === `${envelope.id}.${name}`)
      .map(({ amount, inputs }) =>
        inputs.reduce((value, input) => value * inputAt(input, curves, valueOf(input.source)), amount),
      )
      .reduce((sum, value) => sum + value, 0);
  return {
    ...envelope,
    delaySeconds: Math.max(0, envelope.delaySeconds + added('delaySeconds')),
    startLevel: clamp(envelope.startLevel + added('startLevel'), 0, 1),
    segments: envelope.segments.map((segment, index) => ({
      ...segment,
      seconds:
        Math.max(0, segment.seconds + added(`${index}.seconds`)) * 2 ** (added(`${index}.timeCents`) / 1200),
      level: clamp(segment.level + added(`${index}.level`), 0, 1),
    })),
  };
}

/** The knob positions that come nearest to an envelope: the way to its peak, from there to the sustain, and the rest. */
function knobsFor({ segments, heldSegments }: Envelope): EnvelopeKnobs {
  const held = segments.slice(0, heldSegments ?? undefined);
  const levels = held.map(({ level }) => level);
  const peak = Math.max(0, ...levels);
  const timeOf = (part: typeof segments): number => part.reduce((sum, { seconds }) => sum + seconds, 0);
  // A hold counts for neither, and the last segment is the decay even where it stays at the peak.
  const lastAtPeak = Math.min(levels.lastIndexOf(peak), held.length - 2);
  const values = {
    attackSeconds: timeOf(held.slice(0, levels.indexOf(peak) + 1)),
    decaySeconds: timeOf(held.slice(Math.max(lastAtPeak, levels.indexOf(peak)) + 1)),
    sustain: levels.at(-1) ?? 0,
    releaseSeconds: timeOf(segments.slice(held.length)),
  };
  return Object.fromEntries(
    ENVELOPE_KNOBS.map((id) => [id, encodeControl(id, values[id] || 0)]),
  ) as EnvelopeKnobs;
}

/** Where the knobs would have to stand to take over from a zone's own envelope. `null` where they play anyway. */
export function ownKnobsOf(
  instrument: Instrument,
  zone: Zone | undefined,
  playing: Playing,
): EnvelopeKnobs | null {
  if (instrument.parameters.overrideEnvelopes || !zone || !ampEnvelopeOf(zone)) return null;
  const nameOf = (route: Route, id: string): string =>
    JSON.stringify({ ...route, target: route.target.replace(id, '') });
  // What is routed to the knobs as well will still be added to them.
  const lasting = new Set(
    zone.routes.filter(({ target }) => target.startsWith(KNOBS.amp)).map((route) => nameOf(route, KNOBS.amp)),
  );
  const routes = zone.routes.filter((route) => !lasting.has(nameOf(route, AMP)));
  return knobsFor(heardEnvelope(instrument, { ...zone, routes }, playing));
}

/** Sets the knobs to what a library's own envelope does at the start, so that overriding it begins there. */
export function withEnvelopeKnobs(instrument: Instrument): Instrument {
  const playing = { ...ORDINARY_NOTE, keySwitch: instrument.defaultKeySwitch, controllers: {} };
  const knobs = ownKnobsOf(instrument, typicalZone(instrument, playing), playing);
  return { ...instrument, parameters: { ...instrument.parameters, ...knobs } };
}
