import type { MidiNote } from '../../instrument/units';
import { readNameMarks } from '../mapping/name-marks';

const HAS_ROOT = 2;
const [LOWEST_ROOT, MIDDLE_C] = [24, 60];

/**
 * The `acid` chunk holds a key, and its octave means little. So a name such as "Bass A1" gives the octave, and
 * overrules a C, which is what editors leave there.
 */
export function readAcidRoot(acid: DataView, fileName: string): MidiNote | null {
  if (acid.byteLength < 6 || !(acid.getUint8(0) & HAS_ROOT)) return null;
  const stored = acid.getUint16(4, true);
  if (stored > 127) return null;
  const [key, named] = [stored % 12, readNameMarks(fileName).note];
  if (named !== null && named % 12 === key) return named;
  if (named !== null && key === 0) return null;
  return stored < LOWEST_ROOT ? MIDDLE_C + key : stored;
}
