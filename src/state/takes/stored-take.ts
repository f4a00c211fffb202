import * as v from 'valibot';
import { LONGEST_EXCLUSIVE } from '../../instrument/exclusive';
import { withLaterKnobsNeutral } from '../../instrument/later-knobs';
import { CONTROLS, encodeControl, type ControlId } from '../../instrument/parameters';
import { MOST_PORTS, type SongEvent } from '../../instrument/song';
import { VERSION, type Take } from './take';

const seconds = v.pipe(v.number(), v.finite(), v.minValue(0));
const byte = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(255));
const tempoBpm = v.pipe(v.number(), v.finite(), v.minValue(1));

const STORED_TAKE = v.object({
  version: v.picklist([1, VERSION]),
  take: v.object({
    id: v.string(),
    recordedAtMs: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
    instrumentName: v.string(),
    sampleRate: v.pipe(v.number(), v.minValue(3000), v.maxValue(768_000)),
    song: v.object({
      name: v.string(),
      seconds,
      tempos: v.optional(v.array(v.object({ seconds, tempoBpm }))),
      metre: v.optional(v.object({ tempoBpm, beatsPerBar: v.pipe(byte, v.minValue(1)) })),
      events: v.array(
        v.union([
          v.object({
            seconds,
            midi: v.pipe(v.array(byte), v.minLength(1), v.maxLength(LONGEST_EXCLUSIVE)),
            port: v.optional(v.pipe(byte, v.maxValue(MOST_PORTS - 1))),
          }),
          v.object({ seconds, control: v.string(), value: v.union([v.number(), v.string(), v.boolean()]) }),
        ]),
      ),
    }),
  }),
});

/** A later release may have recorded a knob or a choice that this one lacks. */
function isPlayable(event: { midi: number[] } | { control: string; value: unknown }): boolean {
  if ('midi' in event) return true;
  try {
    const id = event.control as ControlId;
    encodeControl(id, event.value as never);
    return typeof event.value === typeof CONTROLS[id].initial;
  } catch {
    return false;
  }
}

/** Throws if what was stored is damaged, or of a later version. */
export function parseTake(stored: unknown): Take {
  const { take } = v.parse(STORED_TAKE, stored);
  const events = withLaterKnobsNeutral(take.song.events.filter(isPlayable) as SongEvent[]);
  return { ...take, song: { ...take.song, events } };
}
