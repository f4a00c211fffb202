import { useMemo, useState, type JSX } from 'react';
import { arrange, isPlacedNote } from '../../state/loop/arrange';
import { lengthBeatsOf, type BarLoop } from '../../state/loop/loop';
import { useLoop } from '../../state/loop/store';
import { heardBeats } from '../../state/loop/transport';
import { drawAtPace } from '../../state/pace';
import { useLoopPhase, type LoopPhase } from '../../state/time/status';
import { useCanvas } from '../controls';
import { drawLoop } from './draw-loop';

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function statusOf(phase: LoopPhase, { passes, bars }: BarLoop): string {
  const length = counted(bars, 'bar', 'bars');
  const held = counted(passes.length, 'pass', 'passes');
  if (phase === 'counting') return 'Get ready…';
  if (phase === 'recording') return `Recording ${length}. Play now.`;
  if (phase === 'overdubbing') return 'Overdubbing. Play, then Finish pass.';
  if (phase === 'playing') return `Playing ${held}. Overdub adds another.`;
  return passes.length > 0 ? `${length}, ${held}.` : `Press Record loop, then play ${length} below.`;
}

export function LoopPicture(): JSX.Element {
  const loop = useLoop((state) => state.loop);
  const phase = useLoopPhase((state) => state.phase);
  const notes = useMemo(() => arrange(loop).filter(isPlacedNote), [loop]);
  const [beatsToGo, setBeatsToGo] = useState(0);
  const isRunning = phase !== 'stopped';
  const isRecording = phase === 'recording' || phase === 'overdubbing';

  const { ref, redraw } = useCanvas((surface) => {
    const now = isRunning ? heardBeats() : null;
    drawLoop(surface, { loop, notes, now, isRecording });
    setBeatsToGo(Math.max(0, Math.ceil(-(now ?? 0))));
    if (isRunning) redraw();
  }, drawAtPace);

  const picture = `${counted(notes.length, 'note', 'notes')} in ${lengthBeatsOf(loop)} beats`;
  return (
    <div className="display looper-picture">
      <canvas ref={ref} role="img" aria-label={picture} />
      {phase === 'counting' && beatsToGo > 0 && (
        <span className="looper-count" aria-hidden="true">
          {loop.beatsPerBar - ((beatsToGo - 1) % loop.beatsPerBar)}
        </span>
      )}
      <p role="status" className={notes.length === 0 && phase !== 'counting' ? 'alone' : undefined}>
        <span>{statusOf(phase, loop)}</span>
      </p>
    </div>
  );
}
