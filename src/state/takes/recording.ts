import { create } from 'zustand';
import { newId } from '../../instrument/instrument';
import type { Metre, Song } from '../../instrument/song';
import { secondsOfBeats } from '../../instrument/tempo';
import type { Seconds } from '../../instrument/units';
import { isNoteOn } from '../../midi/messages';
import { notify, notifyError } from '../notices';
import { usePatch } from '../patch';
import { currentHost, type SamplerHost } from '../sampler';
import { cueSong, useSong } from '../song';
import { useTempo } from '../tempo';
import { heardLateSeconds } from '../time/latency';
import { useLoopPhase, useMetronome } from '../time/status';
import { useView } from '../view';
import type { Take } from './take';

/** How long the take under way has run: below 0 in its count-in, and `null` when there is none. */
export const useRecording = create<{ seconds: Seconds | null }>(() => ({ seconds: null }));

const TICK_MS = 250;
const BACKUP_SECONDS = 1;
/** A long take is backed up less often, since copying it holds up the page. */
const BACKUP_SECONDS_PER_EVENT = 1 / 2000;

interface Recording {
  host: SamplerHost;
  details: Omit<Take, 'song'>;
  /** Of a take that is played to the metronome or the loop. */
  beat: { metre: Metre; lateSeconds: Seconds } | null;
  name: Promise<string>;
  takes: Promise<typeof import('./takes')>;
  timer: ReturnType<typeof setInterval>;
}

let current: Recording | null = null;

const hasNotes = (song: Song): boolean =>
  song.events.some((event) => 'midi' in event && isNoteOn(event.midi));

async function takeOf({ host, details, beat, name }: Recording, heard: Song): Promise<Take> {
  const { firstBeat } = host.recorder;
  const song = beat
    ? (await import('./on-the-beat')).onTheBeat(heard, { ...beat, ...details, firstBeat })
    : heard;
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
  const { isOn, countsInTakes, countInBars, beatsPerBar } = useMetronome.getState();
  const isLooping = useLoopPhase.getState().phase !== 'stopped';
  const countsIn = countsInTakes && !isLooping && !useSong.getState().playing;
  const countInBeats = countsIn ? Math.max(1, countInBars) * beatsPerBar : 0;
  const metre = { ...useTempo.getState(), beatsPerBar };
  const countInSeconds = secondsOfBeats(countInBeats, metre.tempoBpm);
  let backupAt = 0;

  function tick(): void {
    const { seconds } = recorder;
    useRecording.setState({ seconds: seconds - countInSeconds });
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
    // The loop's own notes are not late.
    beat: isOn || countsIn || isLooping ? { metre, lateSeconds: isLooping ? 0 : heardLateSeconds() } : null,
    name: takes.then(({ loadTakes, nextTakeName }) => loadTakes().then(nextTakeName)),
    takes,
    timer: setInterval(tick, TICK_MS),
  };
  current = recording;
  // The beat starts with the take, so that a synced oscillator plays back as it was heard.
  host.timing.send({ type: 'beat', fromBeat: -countInBeats });
  recorder.start();
  useRecording.setState({ seconds: 0 - countInSeconds });
}

async function finish(): Promise<void> {
  const recording = current;
  if (!recording) return;
  current = null;
  clearInterval(recording.timer);
  if ((useRecording.getState().seconds ?? 0) < 0) recording.host.timing.send({ type: 'beat', fromBeat: 0 });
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
