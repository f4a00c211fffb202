import type { Loop, LoopType } from '../../instrument/sample';
import type { MidiNote } from '../../instrument/units';
import type { SamplerData } from './decoding';

/** By their number in a `smpl` chunk. Higher numbers are a maker's own, such as slice markers. */
export const SMPL_LOOP_TYPES: readonly LoopType[] = ['forward', 'pingpong', 'backward'];
export const SMPL_HEADER_BYTES = 36;
export const SMPL_LOOP_BYTES = 24;

/** Editors write 0 for "not set". */
const isRealNote = (note: number): boolean => note > 0 && note < 128;

/** The cents of `smpl` say how sharp the recording is. */
function smplRoot(smpl: DataView, littleEndian: boolean): MidiNote | null {
  if (smpl.byteLength < 20) return null;
  const note = smpl.getUint32(12, littleEndian);
  const fraction = smpl.getUint32(16, littleEndian) / 2 ** 32;
  return isRealNote(note) ? Math.round((note + fraction) * 1e6) / 1e6 : null;
}

/** WAV's `inst` and AIFF's `INST` begin alike. Their cents say how far to retune, so the sign is opposite. */
export function instRoot(inst: DataView): MidiNote | null {
  if (inst.byteLength < 2 || !isRealNote(inst.getUint8(0))) return null;
  const cents = inst.getInt8(1);
  return inst.getUint8(0) - (Math.abs(cents) <= 100 ? cents / 100 : 0);
}

/** The first loop that is one of the standard kinds and no placeholder. */
function smplLoop(smpl: DataView, littleEndian: boolean): Loop | null {
  if (smpl.byteLength < SMPL_HEADER_BYTES) return null;
  const room = Math.floor((smpl.byteLength - SMPL_HEADER_BYTES) / SMPL_LOOP_BYTES);
  const count = Math.min(room, smpl.getUint32(28, littleEndian));
  for (let index = 0; index < count; index++) {
    const field = (offset: number): number =>
      smpl.getUint32(SMPL_HEADER_BYTES + index * SMPL_LOOP_BYTES + offset, littleEndian);
    const [type, start, lastFrame] = [SMPL_LOOP_TYPES.at(field(4)), field(8), field(12)];
    if (type && lastFrame > start) return { start, end: lastFrame + 1, type };
  }
  return null;
}

/** Root and loop from the `smpl` and `inst` chunks of a WAV or FLAC file. An absent chunk is empty. */
export function readSamplerChunks(smpl: DataView, inst: DataView, littleEndian: boolean): SamplerData {
  const [fromSmpl, fromInst] = [smplRoot(smpl, littleEndian), instRoot(inst)];
  // Some editors write the note to both chunks, but the cents to `inst` alone.
  const instIsFiner = fromInst !== null && fromSmpl === inst.getUint8(0);
  return { root: instIsFiner ? fromInst : (fromSmpl ?? fromInst), loop: smplLoop(smpl, littleEndian) };
}
