import { MODULATION_TARGETS, SOURCE, type ModulationTarget } from '../../../src/instrument/modulation';
import type { Clock } from '../clock';
import type { ControlValues } from '../controls';
import type { LiveZone } from '../library/program';
import { CC } from '../midi/numbers';
import type { Note } from './note';

/** Where each target's sum lies in `Settings.modulation`. */
export const TARGET = {
  ...Object.fromEntries(MODULATION_TARGETS.map((target, index) => [target, index])),
} as Record<ModulationTarget, number>;

/** What the parts of a voice set themselves by. All voices share one, and take turns at `modulation`. */
export interface Settings {
  clock: Clock;
  controls: ControlValues;
  modulation: Float64Array;
}

/** Sums a zone's modulations for one note. */
export function evaluateModulations(zone: LiveZone, note: Note, sums: Float64Array): void {
  const { modulations } = zone.model;
  const { controllers, keyPressures } = note.channel;
  sums.fill(0);
  sums[TARGET.amplitude] = 1;
  for (let i = 0; i < modulations.length; i++) {
    const { inputs } = modulations[i];
    let product = modulations[i].amount;
    for (let j = 0; j < inputs.length; j++) {
      const { source, curve } = inputs[j];
      let value = 0;
      if (source === CC.timbre) value = note.timbre;
      else if (source < controllers.length) value = controllers[source];
      else if (source === SOURCE.velocity) value = note.velocity;
      else if (source === SOURCE.key) value = note.key;
      else if (source === SOURCE.random) value = note.random;
      else if (source === SOURCE.channelPressure) value = note.channelPressure;
      else if (source === SOURCE.keyPressure) value = keyPressures[note.key];
      else if (source === SOURCE.bend) value = Math.min(127, 64 + 64 * note.bend);

      if (curve === null) product *= value / 127;
      else {
        const points = zone.curves[curve];
        const below = Math.min(value, 126) | 0;
        product *= points[below] + (value - below) * (points[below + 1] - points[below]);
      }
    }
    if (zone.targets[i] === TARGET.amplitude) sums[TARGET.amplitude] *= product;
    else sums[zone.targets[i]] += product;
  }
}
