import type { Clock } from '../clock';
import type { ControlValues } from '../controls';

/** What the parts of a voice set themselves by, beside their zone and note. All voices share one. */
export interface Settings {
  clock: Clock;
  controls: ControlValues;
}
