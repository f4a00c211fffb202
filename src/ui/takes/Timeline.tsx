import { memo, useRef, useState, type JSX, type KeyboardEvent, type PointerEvent } from 'react';
import type { Song } from '../../instrument/song';
import { clamp, type Seconds } from '../../instrument/units';
import { loopSong, seekSong, useSong, type Passage } from '../../state/song';
import { scoreOf } from '../../state/takes/score';
import { useCanvas } from '../controls';
import { drawRoll } from './draw-roll';
import { formatTime } from './time';

/** A press that moves less is a click, and one this near a loop's end takes hold of that end. */
const SLACK_PIXELS = 6;
const KEY_STEPS: Record<string, Seconds> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** Drawn only when the song, what is muted or the size changes; the playhead moves above it. */
const Roll = memo(function Roll({ song }: { song: Song }): JSX.Element {
  const silenced = useSong((state) => state.silenced);
  const { ref } = useCanvas((surface) => drawRoll(surface, scoreOf(song), song.seconds || 1, silenced));
  return <canvas ref={ref} />;
});

/** A click seeks, and a drag marks the passage to loop. */
export function Timeline({ song }: { song: Song }): JSX.Element {
  const seconds = useSong((state) => state.seconds);
  const loop = useSong((state) => state.loop);
  const [draft, setDraft] = useState<Passage | null>(null);
  const press = useRef<{ x: number; anchor: Seconds } | null>(null);
  const percent = (time: Seconds): string => `${clamp((100 * time) / (song.seconds || 1), 0, 100)}%`;

  function timeAt({ currentTarget, clientX }: PointerEvent): Seconds {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp((clientX - left) / width, 0, 1) * song.seconds;
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const time = timeAt(event);
    const slack = (SLACK_PIXELS / event.currentTarget.clientWidth) * song.seconds;
    const heldEnd = loop?.findIndex((end) => Math.abs(end - time) < slack) ?? -1;
    press.current = { x: event.clientX, anchor: loop && heldEnd >= 0 ? loop[1 - heldEnd] : time };
  }

  function onPointerMove(event: PointerEvent): void {
    if (!press.current || (!draft && Math.abs(event.clientX - press.current.x) < SLACK_PIXELS)) return;
    const ends = [press.current.anchor, timeAt(event)];
    setDraft([Math.min(...ends), Math.max(...ends)]);
  }

  function onPointerUp(event: PointerEvent): void {
    if (draft) loopSong(draft);
    else if (press.current) seekSong(timeAt(event));
  }

  function release(): void {
    press.current = null;
    setDraft(null);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!Object.hasOwn(KEY_STEPS, event.key)) return;
    event.preventDefault();
    seekSong(seconds + KEY_STEPS[event.key]);
  }

  const passage = draft ?? loop;
  return (
    <div
      className="display timeline"
      role="slider"
      tabIndex={0}
      aria-label="Position"
      aria-valuemin={0}
      aria-valuemax={Math.ceil(song.seconds)}
      aria-valuenow={Math.floor(seconds)}
      aria-valuetext={`${formatTime(Math.floor(seconds))} of ${formatTime(song.seconds)}`}
      onLostPointerCapture={release}
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
    >
      <Roll song={song} />
      {passage && (
        <div
          className="timeline-loop"
          style={{ left: percent(passage[0]), width: percent(passage[1] - passage[0]) }}
        />
      )}
      <div className="timeline-playhead" style={{ left: percent(seconds) }} />
    </div>
  );
}
