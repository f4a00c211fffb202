import fc from 'fast-check';
import { expect } from 'vitest';
import { FileError } from '../../../instrument/file-error';
import type { Patch } from '../../../instrument/instrument';
import { packInstrument } from '../../../instrument/packed';
import { parseInstrument } from '../../../instrument/schema';

/** Copies of a file with a few bytes changed, some of them cut short as well. */
export function mutations(original: Uint8Array) {
  const place = fc.noBias(fc.nat(original.length - 1));
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff))), {
    maxLength: 6,
  });
  return fc
    .tuple(
      changes,
      fc.oneof({ arbitrary: fc.constant(original.length), weight: 3 }, { arbitrary: place, weight: 1 }),
    )
    .map(([list, length]) => {
      const bytes = original.slice();
      for (const [index, value] of list) bytes[index] = value;
      return bytes.slice(0, length);
    });
}

/** A reader must give an instrument that can be saved and opened again, or refuse with our own error. */
export async function expectSoundOrRefusal(reading: Promise<{ patch: Patch }>) {
  const result = await reading.catch((error) => void expect(error).toBeInstanceOf(FileError));
  if (!result) return;
  const { instrument } = result.patch;
  expect(() => parseInstrument(JSON.parse(JSON.stringify(packInstrument(instrument))))).not.toThrow();
  for (const { start, end, loop, sampleId } of instrument.zones) {
    const { frames } = instrument.samples[sampleId];
    for (const span of [{ start, end }, loop])
      expect(span.start >= 0 && span.start < span.end && span.end <= frames).toBe(true);
  }
}
