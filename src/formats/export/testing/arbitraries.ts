// Knobs and zones as the page can set them.
import fc from 'fast-check';
import { PARAMETERS, type ControlSpec, type InstrumentParameters } from '../../../instrument/parameters';
import type { Zone } from '../../../instrument/zone';
import { FRAMES } from './instruments';

const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((thousandths) => thousandths / 1000);
const between = (low: number, high: number) => share.map((at) => low + at * (high - low));
const sometimes = <Value>(value: fc.Arbitrary<Value>, oneIn: number) =>
  fc.noBias(fc.oneof({ arbitrary: fc.constant({}), weight: oneIn - 1 }, { arbitrary: value, weight: 1 }));

/** Times and rates are mostly short, as a knob's taper has them. */
function knob(spec: ControlSpec): fc.Arbitrary<unknown> {
  if (spec.kind === 'switch') return fc.boolean();
  if (spec.kind === 'choice') return fc.constantFrom(...spec.choices);
  const power = spec.unit === 's' ? 6 : spec.unit === 'Hz' ? 3 : 1;
  const value = share.map((at) => spec.min + at ** power * (spec.max - spec.min));
  return value.map((at) => Number(at.toFixed(spec.unit === 'count' ? 0 : 3)));
}

const joined = <Whole>(parts: fc.Arbitrary<object>[]) =>
  fc.tuple(...parts).map((all) => Object.assign({}, ...all) as Partial<Whole>);

/** `without` names the knobs that stay where they start. */
export const knobsWithout = (without: RegExp) =>
  joined<InstrumentParameters>(
    Object.entries(PARAMETERS)
      .filter(([id]) => !without.test(id))
      .map(([id, spec]) => sometimes(fc.record({ [id]: knob(spec) }), id === 'filterType' ? 1 : 3)),
  );

const frames = (most: number) => between(0, most).map(Math.round);

const markers = fc.array(frames(FRAMES - 300), { minLength: 4, maxLength: 4 }).map((points) => {
  const [start, loopStart, loopEnd, end] = points.sort((a, b) => a - b).map((at, index) => at + 100 * index);
  return { start, end, loopStart, loopEnd };
});

export const editedZone = joined<Zone>([
  fc
    .tuple(markers, fc.boolean(), fc.constantFrom('forward', 'pingpong', 'backward'))
    .map(([{ start, end, loopStart, loopEnd }, isTrimmed, type]) => ({
      ...(isTrimmed && { start, end }),
      loop: { start: loopStart, end: loopEnd, type },
    })),
  fc.record({
    sampleId: fc.constantFrom('mono', 'stereo'),
    loopMode: fc.constantFrom('off', 'one-shot', 'continuous', 'until-release'),
    root: between(48, 72),
  }),
  ...[
    { reverse: fc.constant(true) },
    { startFade: frames(3000) },
    { endFade: frames(3000) },
    { loopCrossfade: frames(4000) },
    { tuneCents: between(-1200, 1200) },
    { keyTrackingCents: fc.constantFrom(0, 50) },
    { gainDb: between(-24, 12) },
    { pan: between(-1, 1) },
    { velocityTracking: between(-1, 1) },
    { keys: fc.constantFrom([0, 59], [60, 127], [55, 65]) },
    { velocities: fc.constantFrom([1, 80], [64, 127]) },
    { group: fc.constant(1), chokedBy: fc.constantFrom(null, 1) },
  ].map((fields) => sometimes(fc.record<object>(fields), 3)),
  sometimes(fc.record({ trigger: fc.constantFrom('release', 'first', 'legato') }), 10),
]);
