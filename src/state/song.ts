// The page's one transport. It holds the user's song, and lends itself to the lab for a phrase.
import { create } from 'zustand';
import { LISTENING, type ControlId, type Controls } from '../instrument/parameters';
import type { Song } from '../instrument/song';
import { clamp, type Seconds } from '../instrument/units';
import type { Transport } from '../sampler/host-types';
import { getControls, setControl } from './controls';
import { notifyError } from './notices';
import { usePatch } from './patch';
import { getHost, onOutput, onTelemetry } from './sampler';

export type Passage = [from: Seconds, to: Seconds];

export interface Phrase {
  song: Song;
  /** The part that repeats; `null` plays the song once. */
  loop: Passage | null;
}

interface SongState {
  /** The MIDI file or take that the user chose. The next four fields are about this song. */
  song: Song | null;
  playing: boolean;
  seconds: Seconds;
  loop: Passage | null;
  /** Its channels that are not heard, counted through all ports. */
  silenced: number[];
  /** What plays in its place for now. The user's song waits where it was. */
  phrase: Phrase | null;
  /** Where the knobs stood before a song with recorded knob moves took hold of them. */
  knobsBefore: Controls | null;
}

export const useSong = create<SongState>(() => ({
  song: null,
  playing: false,
  seconds: 0,
  loop: null,
  silenced: [],
  phrase: null,
  knobsBefore: null,
}));

export const SHORTEST_PASSAGE_SECONDS = 0.1;

/** What the engine holds. */
let cued: Song | null = null;
let commands = Promise.resolve();
/** While any is under way, reports from the audio thread are out of date. */
let pendingCommands = 0;

/** Commands run in order, since cueing takes time. They never reject. */
function command(act: (transport: Transport) => Promise<void> | void): Promise<void> {
  pendingCommands++;
  commands = commands
    .then(async () => {
      const host = await getHost();
      await act(host.transport);
      await host.sync();
    })
    .catch((error: unknown) => {
      useSong.setState({ playing: false, phrase: null });
      notifyError(error);
    })
    .finally(() => pendingCommands--);
  return commands;
}

/** Makes the engine do what the store says. A paused song is not cued, so it moves no knob. */
function apply(): Promise<void> {
  return command(async (transport) => {
    const { phrase, song, playing } = useSong.getState();
    const wanted = phrase?.song ?? (playing ? song : null);
    if (!wanted) return transport.pause();
    if (wanted !== cued) {
      cued = null;
      await transport.setSong(
        wanted.tempos ? (await import('./takes/as-played')).withTempos(wanted) : wanted,
      );
      cued = wanted;
    }
    const now = useSong.getState();
    if (now.phrase !== phrase || now.song !== song || now.playing !== playing) return;
    if (!now.knobsBefore && wanted.events.some((event) => 'control' in event)) {
      useSong.setState({ knobsBefore: { ...getControls(), blind: false } });
    }
    transport.mute(phrase ? [] : now.silenced);
    transport.setLoop((phrase ?? now).loop);
    transport.seek(phrase ? (phrase.loop?.[0] ?? 0) : now.seconds);
    transport.play();
  });
}

/** Makes this the user's song, or with `null` puts it away. */
export function cueSong(song: Song | null, { play = false } = {}): Promise<void> {
  const silenced = song ? silencedOf(song) : [];
  useSong.setState({ song, playing: play && song !== null, seconds: 0, loop: null, silenced, phrase: null });
  return apply();
}

/** Carries on from where the song was paused. From its end, or outside its loop, it starts over. */
export function playSong(): Promise<void> {
  const { song, seconds, loop, playing } = useSong.getState();
  if (!song || playing) return commands;
  const [from, to] = loop ?? [0, song.seconds];
  useSong.setState({
    playing: true,
    phrase: null,
    seconds: seconds >= from && seconds < to ? seconds : from,
  });
  return apply();
}

/** Stops whatever plays, song or phrase. */
export function pauseSong(): Promise<void> {
  useSong.setState({ playing: false, phrase: null });
  return apply();
}

export function toggleSong(): void {
  void (useSong.getState().playing ? pauseSong() : playSong());
}

export function seekSong(seconds: Seconds): void {
  const { song, playing } = useSong.getState();
  useSong.setState({ seconds: clamp(seconds, 0, song?.seconds ?? 0) });
  if (playing) void apply();
}

export function loopSong(passage: Passage | null): void {
  const { song, playing, seconds } = useSong.getState();
  if (!song) return;
  const [from, to] = (passage ?? [0, 0]).map((end) => clamp(end, 0, song.seconds));
  const loop: Passage | null = to - from >= SHORTEST_PASSAGE_SECONDS / 2 ? [from, to] : null;
  useSong.setState({ loop });
  if (loop && (seconds < from || seconds >= to)) seekSong(from);
  else if (playing) void command((transport) => transport.setLoop(loop));
}

export const silencedOf = (song: Song): number[] =>
  song === useSong.getState().song ? useSong.getState().silenced : [];

export function silenceChannels(silenced: number[]): void {
  useSong.setState({ silenced });
  if (useSong.getState().playing) void command((transport) => transport.mute(silenced));
}

/** Plays a phrase from its start. `pauseSong` stops it. */
export function playPhrase(phrase: Phrase): Promise<void> {
  useSong.setState({ playing: false, phrase });
  return apply();
}

/** The user's passage, or whole song, without the knob moves that would spoil a comparison. */
export function passageAsPhrase(): Phrase | null {
  const { song, loop } = useSong.getState();
  if (!song) return null;
  const events = song.events.filter((event) => 'midi' in event);
  return { song: { ...song, events }, loop: loop ?? [0, song.seconds] };
}

/** Stops the song, and undoes its recorded knob moves. */
export async function putKnobsBack(): Promise<void> {
  const { knobsBefore } = useSong.getState();
  await pauseSong();
  // A blind test that has begun since keeps its slots.
  const isKept = (id: string): boolean => id in LISTENING && getControls().blind;
  for (const [id, value] of Object.entries(knobsBefore ?? {}))
    if (!isKept(id)) setControl(id as ControlId, value);
  useSong.setState({ knobsBefore: null });
}

usePatch.subscribe(({ workId }, before) => {
  if (workId !== before.workId) useSong.setState({ knobsBefore: null });
});

onTelemetry(({ song: report }) => {
  if (pendingCommands > 0) return;
  const { phrase, playing } = useSong.getState();
  if (phrase && !report.playing) useSong.setState({ phrase: null });
  else if (playing) useSong.setState(report);
});

onOutput(() => {
  cued = null;
  const { phrase, playing } = useSong.getState();
  if (phrase || playing) void apply();
});
