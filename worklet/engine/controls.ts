import {
  CONTROLS,
  CONTROL_IDS,
  LISTENING,
  encodeControl,
  type ControlId,
} from '../../src/instrument/parameters';
import type { Envelope } from '../../src/instrument/zone';
import { ZERO } from './clock';

/** Where each control's value lies in `ControlValues.values`. */
export const CONTROL = {
  ...Object.fromEntries(CONTROL_IDS.map((id, index) => [id, index])),
} as Record<ControlId, number>;

export const isListening = (control: number): boolean => CONTROL_IDS[control] in LISTENING;

function knobEnvelope(): Envelope {
  return {
    shape: 'settle',
    delaySeconds: ZERO,
    startLevel: ZERO,
    attackSeconds: ZERO,
    holdSeconds: ZERO,
    decaySeconds: ZERO,
    sustain: ZERO,
    releaseSeconds: ZERO,
  };
}

/** The knobs and switches, as `encodeControl` numbers them. Whatever reads one does the smoothing. */
export class ControlValues {
  readonly values = Float64Array.from(CONTROL_IDS, (id) => encodeControl(id, CONTROLS[id].initial));
  readonly ampEnvelope = knobEnvelope();
  readonly filterEnvelope = knobEnvelope();

  constructor() {
    this.gatherEnvelopes();
  }

  set(control: number, value: number): void {
    this.values[control] = value;
    this.gatherEnvelopes();
  }

  private gatherEnvelopes(): void {
    const { values, ampEnvelope, filterEnvelope } = this;
    ampEnvelope.attackSeconds = values[CONTROL.attackSeconds];
    ampEnvelope.decaySeconds = values[CONTROL.decaySeconds];
    ampEnvelope.sustain = values[CONTROL.sustain];
    ampEnvelope.releaseSeconds = values[CONTROL.releaseSeconds];
    filterEnvelope.attackSeconds = values[CONTROL.filterAttackSeconds];
    filterEnvelope.decaySeconds = values[CONTROL.filterDecaySeconds];
    filterEnvelope.sustain = values[CONTROL.filterSustain];
    filterEnvelope.releaseSeconds = values[CONTROL.filterReleaseSeconds];
  }
}
