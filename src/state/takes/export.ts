import type { Controls } from '../../instrument/parameters';
import type { JobOptions } from '../../instrument/progress';
import type { Song } from '../../instrument/song';
import type { Hertz } from '../../instrument/units';
import type { JobInput, JobOutput } from '../../sampler/jobs';
import { getControls } from '../controls';
import { usePatch } from '../patch';
import { currentHost, getHost } from '../sampler';
import { silencedOf } from '../song';
import { withTempos, withoutChannels } from './as-played';
import { useTakes } from './takes';

export type WavSettings = JobInput<'exportSong'>['settings'];
type Rendition = JobInput<'exportSong'>['rendition'];
export type ExportedWav = JobOutput<'exportSong'>;

/** The rate at which a song is rendered before it is converted: a take's own, or the page's. */
export function heardRate(song: Song): Hertz {
  const take = useTakes.getState().takes.find((other) => other.song === song);
  return take?.sampleRate ?? currentHost()?.context.sampleRate ?? 48_000;
}

/** On the present instrument, and as it is heard now. */
export function renditionOf(song: Song): Rendition {
  const { patch } = usePatch.getState();
  const played = withTempos(song);
  // Set from the start, a knob that the song opens with has no way to ramp.
  const opening = played.events.flatMap((event) =>
    'control' in event && event.seconds === 0 ? [[event.control, event.value]] : [],
  );
  const controls: Controls = { ...getControls(), ...Object.fromEntries(opening), blind: false };
  return { patch, song: played, sampleRate: heardRate(song), controls, looksAhead: true };
}

/** Renders a song in the worker, without the channels that the player has silenced. */
export async function exportSong(
  song: Song,
  settings: WavSettings,
  options: JobOptions,
): Promise<ExportedWav> {
  const host = await getHost();
  const rendition = renditionOf(song);
  return host.run(
    'exportSong',
    { rendition: { ...rendition, song: withoutChannels(rendition.song, silencedOf(song)) }, settings },
    options,
  );
}
