import { newId } from '../../instrument/instrument';
import type { ControlId } from '../../instrument/parameters';
import type { JobOptions } from '../../instrument/progress';
import { getControls } from '../controls';
import { notify } from '../notices';
import { usePatch } from '../patch';
import { getHost } from '../sampler';
import { heardRate, renditionOf, type ExportedWav, type WavSettings } from '../takes/export';
import { saveAsMidi } from '../takes/midi-file';
import { keepTake, loadTakes, nextTakeName } from '../takes/takes';
import { roundOf, songOf } from './as-song';
import { currentLoop } from './store';

export const saveLoopAsMidi = (): void => void saveAsMidi(songOf(currentLoop()));

/** One time round, as it sounds once it has been playing for long. */
export async function exportLoop(settings: WavSettings, options: JobOptions): Promise<ExportedWav> {
  const rendition = renditionOf(roundOf(currentLoop()));
  return (await getHost()).run('exportLoop', { rendition, settings }, options);
}

/** Like any take, it opens with the position of every knob. */
export async function keepLoopAsTake(): Promise<void> {
  const loop = currentLoop();
  const song = songOf(loop);
  const knobs = Object.entries({ ...getControls(), tempoBpm: loop.tempoBpm })
    .filter(([id]) => id !== 'blind')
    .map(([id, value]) => ({ seconds: 0, control: id as ControlId, value }));
  await loadTakes();
  const name = nextTakeName();
  notify({ kind: 'info', message: `“${name}” is in the Takes tab.`, topic: 'take-kept' });
  await keepTake({
    id: newId(),
    recordedAtMs: Date.now(),
    instrumentName: usePatch.getState().patch.instrument.name,
    sampleRate: heardRate(song),
    song: { ...song, name, events: [...knobs, ...song.events] },
  });
}
