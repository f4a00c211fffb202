import {
  CONTROLS,
  CONTROL_IDS,
  LISTENING,
  encodeControl,
  type ControlId,
} from '../../src/instrument/parameters';

/** Where each control's value lies in `ControlValues.values`. */
export const CONTROL = {
  ...Object.fromEntries(CONTROL_IDS.map((id, index) => [id, index])),
} as Record<ControlId, number>;

export const isListening = (control: number): boolean => CONTROL_IDS[control] in LISTENING;

/** The knobs and switches, as `encodeControl` numbers them. Whatever reads one does the smoothing. */
export class ControlValues {
  readonly values = Float64Array.from(CONTROL_IDS, (id) => encodeControl(id, CONTROLS[id].initial));
}
