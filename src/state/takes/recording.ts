import { create } from 'zustand';
import { newId } from '../../instrument/instrument';
import type { Song } from '../../instrument/song';
import type { Seconds } from '../../instrument/units';
import { isNoteOn } from '../../midi/messages';
import { notify, notifyError } from '../notices';
import { usePatch } from '../patch';
import { currentHost, type SamplerHost } from '../sampler';
import { cueSong } from '../song';
import { useView } from '../view';
import type { Take } from './take';

/** How long the take under way has run, or `null` when there is none. */
export const useRecording = create<{ seconds: Seconds | null }>(() => ({ seconds: null }));

const TICK_MS = 250;
const BACKUP_SECONDS = 1;
/** A long take is backed up less often, since copying it holds up the page. */
const BACKUP_SECONDS_PER_EVENT = 1 / 2000;

interface Recording {
  host: SamplerHost;
  details: Omit<Take, 'song'>;
  name: Promise<string>;
  takes: Promise<typeof import('./takes')>;
  timer: ReturnType<typeof setInterval>;
}

let current: Recording | null = null;

const hasNotes = (song: Song): boolean =>
  song.events.some((event) => 'midi' in event && isNoteOn(event.midi));

async function takeOf({ details, name }: Recording, song: Song): Promise<Take> {
  // Played back, this switch would leave the page in a blind test that nobody had started.
  const events = song.events.filter((event) => !('control' in event && event.control === 'blind'));
  return { ...details, song: { ...song, name: await name, events } };
}

/** Starts a take. It is backed up as it grows, so a reload or a crash loses only its last moments. */
function startRecording(): void {
  const host = currentHost();
  if (!host) return;
  const { context, recorder } = host;
  const takes = import('./takes');
  // Fetched now, so that a reload just after the take finds it open.
  import('./open-song').catch(() => undefined);
  let backupAt = 0;

  function tick(): void {
    const { seconds } = recorder;
    useRecording.setState({ seconds });
    if (seconds < backupAt) return;
    const song = recorder.take();
    if (!hasNotes(song)) return;
    backupAt = seconds + BACKUP_SECONDS + song.events.length * BACKUP_SECONDS_PER_EVENT;
    void takeOf(recording, song).then(async (take) => (await takes).backUpTake(take));
  }

  const instrumentName = usePatch.getState().patch.instrument.name;
  const recording: Recording = {
    host,
    details: { id: newId(), recordedAtMs: Date.now(), instrumentName, sampleRate: context.sampleRate },
    name: takes.then(({ loadTakes, nextTakeName }) => loadTakes().then(nextTakeName)),
    takes,
    timer: setInterval(tick, TICK_MS),
  };
  current = recording;
  recorder.start();
  useRecording.setState({ seconds: 0 });
}

async function finish(): Promise<void> {
  const recording = current;
  if (!recording) return;
  current = null;
  clearInterval(recording.timer);
  try {
    const take = await takeOf(recording, await recording.host.recorder.stop());
    if (!hasNotes(take.song))
      return notify({ kind: 'info', message: 'No note was played, so no take was kept.' });
    const { keepTake } = await recording.takes;
    void cueSong(take.song);
    if (useView.getState().tab !== 'takes') {
      notify({ kind: 'info', message: `“${take.song.name}” is in the Takes tab.`, topic: 'take-kept' });
    }
    await keepTake(take);
  } catch (error) {
    notifyError(error);
  } finally {
    if (!current) useRecording.setState({ seconds: null });
  }
}

export function toggleRecording(): void {
  if (current) void finish();
  else startRecording();
}
