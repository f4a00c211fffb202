import * as v from 'valibot';
import type { Instrument } from '../instrument';
import {
  LISTENING,
  PARAMETERS,
  type ControlSpec,
  type InstrumentParameters,
  type Listening,
} from '../parameters';
import { controllers } from './controllers';
import { count, real, upTo, whole } from './numbers';
import { voiceLists } from './voice';
import { zone } from './zone';
import { MOST_DEGREES, type Tuning } from '../tuning';
import { clamp } from '../units';
import { onceForLists } from '../voice';
import type { Zone } from '../zone';

/**
 * Stored beside every instrument. Raise it whenever an earlier release would misread the new form.
 * A field that is added needs a default, since the files that people have saved lack it.
 */
export const INSTRUMENT_VERSION = 2;

/** Stored data that is no instrument. The message says where it is wrong, and how. */
export class SchemaError extends Error {
  override name = 'SchemaError';
}

const tuning: v.GenericSchema<unknown, Tuning> = v.object({
  scale: v.nullable(
    v.object({ name: v.string(), cents: v.pipe(v.array(real), v.minLength(1), v.maxLength(MOST_DEGREES)) }),
  ),
  keyMap: v.nullable(
    v.object({
      name: v.string(),
      keys: v.strictTuple([whole, whole]),
      middleKey: whole,
      referenceKey: whole,
      referenceHz: v.pipe(real, v.gtValue(0)),
      periodDegree: whole,
      degrees: v.pipe(v.array(v.nullable(whole)), v.maxLength(MOST_DEGREES)),
    }),
  ),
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

const instrument = v.object({
  name: v.string(),
  zones: v.array(zone),
  voices: v.optional(v.array(voiceLists), () => []),
  samples: v.record(v.string(), sample),
  curves: v.array(v.pipe(v.array(real), v.length(128))),
  parameters: controls<InstrumentParameters>(PARAMETERS),
  controllers,
  defaultKeySwitch: v.nullable(real),
  keyLabels: v.optional(v.array(v.object({ key: upTo(127), label: v.string() })), () => []),
  tuning: v.nullish(tuning, null),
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

const lastCurveOf = onceForLists(({ routes }) =>
  routes.flatMap(({ inputs }) => inputs).reduce((last, { curve }) => Math.max(last, curve ?? -1), -1),
);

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
    if (Math.max(zone.velocityCurve ?? -1, lastCurveOf(zone)) >= curves.length) {
      throw fault('one of its curves is missing');
    }
  });
  if (bank && bank.selected >= bank.presets.length) throw new SchemaError('bank: its preset is missing');
}

/** Checks what `packInstrument` or an earlier release stored, and gives a copy without unknown fields. Throws a `SchemaError`. */
export function parseInstrument(json: unknown): Instrument {
  const { voices, zones, ...rest } = parse(instrument, json, 'instrument');
  const unpacked = zones.map((zone, index): Zone => {
    if (!('voice' in zone)) return zone;
    const { voice, ...own } = zone;
    if (voice >= voices.length) throw new SchemaError(`zones.${index}: its voice is missing`);
    return { ...own, ...voices[voice] };
  });
  const parsed = { ...rest, zones: unpacked };
  checkReferences(parsed);
  return parsed;
}

export function parseListening(json: unknown): Listening {
  return parse(controls<Listening>(LISTENING), json, 'listening');
}
