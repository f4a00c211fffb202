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
function instRoot(inst: DataView): MidiNote | null {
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

/** Root and loop from the `smpl`, `inst` and `acid` chunks of a WAV or FLAC file. An absent chunk is empty. */
export async function readSamplerChunks(
  fileName: string,
  content: (id: string) => Promise<DataView>,
  littleEndian: boolean,
): Promise<SamplerData> {
  const [smpl, inst, acid] = [await content('smpl'), await content('inst'), await content('acid')];
  const [fromSmpl, fromInst] = [smplRoot(smpl, littleEndian), instRoot(inst)];
  // Some editors write the note to both chunks, but the cents to `inst` alone.
  const instIsFiner = fromInst !== null && fromSmpl === inst.getUint8(0);
  let root = instIsFiner ? fromInst : (fromSmpl ?? fromInst);
  if (acid.byteLength > 0) root ??= (await import('./acid')).readAcidRoot(acid, fileName);
  return { root, loop: smplLoop(smpl, littleEndian) };
}

/** The position of each marker by its id. A marker lies between two frames, so a loop's end is exclusive. */
function aiffMarkers(mark: DataView): Map<number, number> {
  const positions = new Map<number, number>();
  // After its id and position, each has a counted name that is padded to an even length.
  for (let at = 2; at + 7 <= mark.byteLength; at += 7 + (mark.getUint8(at + 6) | 1)) {
    positions.set(mark.getUint16(at), mark.getUint32(at + 2));
  }
  return positions;
}

/** Root and loop from AIFF's `INST` and `MARK`: the sustain loop, or else the release loop. */
export function readAiffSamplerChunks(inst: DataView, mark: DataView): SamplerData {
  // The Apple IIGS has a longer chunk of the same name.
  if (inst.byteLength !== 20) return { root: null, loop: null };
  const positions = aiffMarkers(mark);
  const loopAt = (at: number): Loop | null => {
    const mode = inst.getUint16(at);
    const [start, end] = [positions.get(inst.getUint16(at + 2)), positions.get(inst.getUint16(at + 4))];
    if ((mode !== 1 && mode !== 2) || start === undefined || end === undefined || end - start < 2)
      return null;
    return { start, end, type: mode === 1 ? 'forward' : 'pingpong' };
  };
  return { root: instRoot(inst), loop: loopAt(8) ?? loopAt(14) };
}
