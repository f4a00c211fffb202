import * as v from 'valibot';
import type { Instrument } from './instrument';
import { MODULATION_TARGETS, SOURCE } from './modulation';
import {
  LISTENING,
  PARAMETERS,
  type ControlSpec,
  type InstrumentParameters,
  type Listening,
} from './parameters';
import { clamp } from './units';
import type { Zone } from './zone';

/**
 * Stored beside every instrument. Raise it whenever an earlier release would misread the new form.
 * A field that is added needs a default, since the files that people have saved lack it.
 */
export const INSTRUMENT_VERSION = 1;

/** Stored data that is no instrument. The message says where it is wrong, and how. */
export class SchemaError extends Error {
  override name = 'SchemaError';
}

const real = v.pipe(v.number(), v.finite());
const whole = v.pipe(v.number(), v.safeInteger());
const count = v.pipe(whole, v.minValue(0));
const upTo = (max: number): v.GenericSchema<number> => v.pipe(count, v.maxValue(max));
const range = v.strictTuple([real, real]);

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
const modulationEnvelope = v.object({ ...envelope, depthCents: real });

const lfo = v.object({
  shape: v.picklist(['sine', 'triangle']),
  rateHz: real,
  delaySeconds: real,
  fadeSeconds: real,
  pitchCents: real,
  cutoffCents: real,
  gainDb: real,
});

const modulation = v.object({
  target: v.picklist(MODULATION_TARGETS),
  amount: real,
  inputs: v.array(v.object({ source: upTo(Math.max(...Object.values(SOURCE))), curve: v.nullable(count) })),
});

const zone: v.GenericSchema<unknown, Zone> = v.object({
  id: v.string(),
  sampleId: v.string(),
  keys: range,
  velocities: range,
  trigger: v.picklist(['attack', 'release', 'release-key', 'first', 'legato']),
  sequence: v.object({ position: count, length: v.pipe(whole, v.minValue(1)) }),
  random: range,
  keySwitch: v.nullable(
    v.object({
      keys: v.nullable(range),
      last: v.nullable(range),
      down: v.nullable(real),
      up: v.nullable(real),
      previous: v.nullish(real, null),
    }),
  ),
  controllerRanges: v.array(v.object({ controller: count, range })),
  group: real,
  chokedBy: v.nullable(real),
  chokeSeconds: v.nullable(real),
  notePolyphony: v.nullable(real),
  root: real,
  rootFrom: v.picklist(['file', 'name', 'detected', 'default', 'user']),
  tuneCents: real,
  keyTrackingCents: real,
  bendCents: v.nullable(v.object({ up: real, down: real })),
  start: count,
  end: count,
  reverse: v.boolean(),
  loopMode: v.picklist(['off', 'one-shot', 'continuous', 'until-release']),
  loop: v.object({ start: count, end: count, type: v.picklist(['forward', 'pingpong', 'backward']) }),
  loopCrossfade: count,
  gainDb: real,
  pan: real,
  velocityTracking: real,
  velocityCurve: v.nullable(count),
  releaseDecayDbPerSecond: real,
  ampEnvelope: v.nullable(v.object(envelope)),
  filter: v.nullable(
    v.object({ type: v.picklist(['lowpass', 'bandpass', 'highpass']), cutoffHz: real, resonanceDb: real }),
  ),
  filterEnvelope: v.nullable(modulationEnvelope),
  pitchEnvelope: v.nullable(modulationEnvelope),
  vibrato: v.nullable(lfo),
  lfo: v.nullable(lfo),
  modulations: v.array(modulation),
});

const sample = v.object({
  name: v.string(),
  fileId: v.string(),
  bankIndices: v.nullable(v.pipe(v.array(count), v.minLength(1), v.maxLength(2))),
  sampleRate: v.pipe(real, v.minValue(1)),
  channelCount: v.picklist([1, 2]),
  frames: count,
});

function control(spec: ControlSpec): v.GenericSchema {
  if (spec.kind === 'switch') return v.boolean();
  if (spec.kind === 'choice') return v.picklist(spec.choices);
  return v.pipe(
    real,
    v.transform((value) => clamp(value, spec.min, spec.max)),
  );
}

/** A control that is absent gets its initial value, so adding one needs no new version. */
function controls<Values>(specs: Record<keyof Values, ControlSpec>): v.GenericSchema<unknown, Values> {
  const entries = Object.entries<ControlSpec>(specs).map(([id, spec]) => [
    id,
    v.optional(control(spec), spec.initial),
  ]);
  return v.object(Object.fromEntries(entries)) as v.GenericSchema as v.GenericSchema<unknown, Values>;
}

const instrument: v.GenericSchema<unknown, Instrument> = v.object({
  name: v.string(),
  zones: v.array(zone),
  samples: v.record(v.string(), sample),
  curves: v.array(v.pipe(v.array(real), v.length(128))),
  parameters: controls<InstrumentParameters>(PARAMETERS),
  controllers: v.array(v.object({ controller: upTo(127), value: real, label: v.nullable(v.string()) })),
  defaultKeySwitch: v.nullable(real),
  bank: v.nullable(
    v.object({
      fileId: v.string(),
      presets: v.array(v.object({ name: v.string(), bank: count, program: count })),
      selected: count,
    }),
  ),
});

function parse<Output>(schema: v.GenericSchema<unknown, Output>, json: unknown, name: string): Output {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new SchemaError(`${v.getDotPath(issue) ?? name}: ${issue.message}`.slice(0, 200));
}

/** What a schema cannot see: that everything points at something that is there. */
function checkReferences({ zones, samples, curves, bank }: Instrument): void {
  const ids = new Set<string>();
  zones.forEach((zone, index) => {
    const fault = (reason: string): SchemaError => new SchemaError(`zones.${index}: ${reason}`);
    if (ids.has(zone.id)) throw fault('another zone has the same id');
    ids.add(zone.id);
    if (!Object.hasOwn(samples, zone.sampleId)) throw fault('its sample is missing');
    if (zone.start > zone.end || zone.end > samples[zone.sampleId].frames) {
      throw fault('it lies outside its sample');
    }
    const used = zone.modulations.flatMap(({ inputs }) => inputs.map(({ curve }) => curve));
    if ([zone.velocityCurve, ...used].some((curve) => curve !== null && curve >= curves.length)) {
      throw fault('one of its curves is missing');
    }
  });
  if (bank && bank.selected >= bank.presets.length) throw new SchemaError('bank: its preset is missing');
}

/** Checks stored JSON and gives a copy without unknown fields. Throws a `SchemaError`. */
export function parseInstrument(json: unknown): Instrument {
  const parsed = parse(instrument, json, 'instrument');
  checkReferences(parsed);
  return parsed;
}

export function parseListening(json: unknown): Listening {
  return parse(controls<Listening>(LISTENING), json, 'listening');
}
