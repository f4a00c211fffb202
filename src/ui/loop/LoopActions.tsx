import { useState, type JSX } from 'react';
import type { Song } from '../../instrument/song';
import { roundOf } from '../../state/loop/as-song';
import { bringBack, clearLoop, stopLoop, undoPass } from '../../state/loop/commands';
import { exportLoop, keepLoopAsTake, saveLoopAsMidi } from '../../state/loop/export';
import { currentLoop, useLoop } from '../../state/loop/store';
import { usePatch } from '../../state/patch';
import { useLoopPhase } from '../../state/time/status';
import { Button } from '../controls';
import { ExportSongDialog } from '../takes/ExportSongDialog';

const useIsEmpty = (): boolean => useLoop(({ loop }) => loop.passes.length === 0);

export function LoopActions(): JSX.Element {
  const isStopped = useLoopPhase(({ phase }) => phase === 'stopped');
  const isEmpty = useIsEmpty();
  const canBringBack = useLoop(({ earlier }) => earlier.length > 0);
  return (
    <div className="row">
      <Button icon="stop" title="Stop the loop (Space)" disabled={isStopped} onClick={stopLoop}>
        Stop
      </Button>
      <Button icon="undo" title="Take away the last pass (Backspace)" disabled={isEmpty} onClick={undoPass}>
        Undo pass
      </Button>
      <Button
        icon="redo"
        label="Bring back what was undone or cleared"
        disabled={!canBringBack}
        onClick={bringBack}
      />
      <Button icon="trash" disabled={isEmpty} onClick={clearLoop}>
        Clear
      </Button>
    </div>
  );
}

export function LoopExports(): JSX.Element {
  const isEmpty = useIsEmpty();
  const instrumentName = usePatch(({ patch }) => patch.instrument.name);
  const [exported, setExported] = useState<Song | null>(null);
  const { bars, tempoBpm } = currentLoop();
  const length = `${bars} ${bars === 1 ? 'bar' : 'bars'} at ${tempoBpm} bpm`;
  return (
    <div className="row">
      <Button icon="download" disabled={isEmpty} onClick={() => setExported(roundOf(currentLoop()))}>
        Export WAV…
      </Button>
      <Button disabled={isEmpty} onClick={saveLoopAsMidi}>
        Save as MIDI
      </Button>
      <Button disabled={isEmpty} onClick={() => void keepLoopAsTake()}>
        Keep as take
      </Button>
      {exported && (
        <ExportSongDialog
          song={exported}
          description={`Exactly ${length} on ${instrumentName}. Its tails wrap round, so it repeats without a seam.`}
          render={exportLoop}
          onClose={() => setExported(null)}
        />
      )}
    </div>
  );
}
