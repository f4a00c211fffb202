import { NEUTRAL_PARAMETERS, type InstrumentParameters } from './parameters';
import type { SongEvent } from './song';

/** A take opens with the position of every knob, and every release has had these. */
const OLDEST_KNOBS = ['volumeDb', 'polyphony', 'modeA'];

/**
 * A take from an earlier release knows nothing of the knobs that came later, such as the effects. It sets those
 * to neutral as it starts, so that it is as dry on any instrument as it was played. Other songs stay as they are.
 */
export function withLaterKnobsNeutral(events: SongEvent[]): SongEvent[] {
  const known = new Set<string>();
  for (const event of events) if (event.seconds === 0 && 'control' in event) known.add(event.control);
  if (!OLDEST_KNOBS.every((id) => known.has(id))) return events;
  const later = (Object.keys(NEUTRAL_PARAMETERS) as (keyof InstrumentParameters)[]).filter(
    // The tempo is the player's, and no such take followed it.
    (id) => !known.has(id) && id !== 'tempoBpm',
  );
  return [
    ...later.map((control) => ({ seconds: 0, control, value: NEUTRAL_PARAMETERS[control] })),
    ...events,
  ];
}
