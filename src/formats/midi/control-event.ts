import { CONTROLS, decodeControl, encodeControl, type ControlId } from '../../instrument/parameters';
import type { ControlEvent } from '../../instrument/song';
import { joinBytes, tagAt, utf8 } from '../bytes';

export type ControlChange = Omit<ControlEvent, 'seconds'>;

/** 0x7D is the maker's number that MIDI sets aside for non-commercial use; the 1 is this layout's version. */
const SIGNATURE = '\x7dMultum1';

/** The content of a sequencer-specific meta event: the signature, then `["cutoffHz",440]`. */
export function packControl({ control, value }: ControlChange): Uint8Array {
  return joinBytes([utf8(SIGNATURE), utf8(JSON.stringify([control, value]))]);
}

/** Gives nothing for another maker's event, and for a control or choice that this release lacks. */
export function unpackControl(data: Uint8Array): ControlChange | undefined {
  if (tagAt(data, 0, SIGNATURE.length) !== SIGNATURE) return undefined;
  try {
    const json = new TextDecoder().decode(data.subarray(SIGNATURE.length));
    const [control, value] = JSON.parse(json) as [ControlId, ControlChange['value']];
    if (typeof control !== 'string' || typeof value !== typeof CONTROLS[control].initial) return undefined;
    return { control, value: decodeControl(control, encodeControl(control, value)) };
  } catch {
    return undefined;
  }
}
