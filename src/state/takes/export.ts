import type { Controls } from '../../instrument/parameters';
import type { JobOptions } from '../../instrument/progress';
import type { Song } from '../../instrument/song';
import type { Hertz } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';
import type { JobInput, JobOutput } from '../../sampler/jobs';
import { getControls } from '../controls';
import { usePatch } from '../patch';
import { currentHost, getHost } from '../sampler';
import { useTakes } from './takes';

export type WavSettings = JobInput<'exportSong'>['settings'];
export type ExportedWav = JobOutput<'exportSong'>;

/** The rate at which a song is rendered before it is converted: a take's own, or the page's. */
export function heardRate(song: Song): Hertz {
  const take = useTakes.getState().takes.find((other) => other.song === song);
  return take?.sampleRate ?? currentHost()?.context.sampleRate ?? 48_000;
}

/** Renders a song in the worker, on the present instrument and as it is heard now. */
export async function exportSong(
  song: Song,
  settings: WavSettings,
  options: JobOptions,
): Promise<ExportedWav> {
  const host = await getHost();
  const controls: Controls = { ...getControls(), blind: false };
  const sampleRate = heardRate(song);
  const rendition = { patch: usePatch.getState().patch, song, sampleRate, controls, looksAhead: true };
  return host.run('exportSong', { rendition, settings }, options);
}

/** The whole of a zone's sample, with the zone's root and loop. */
export async function exportSample(
  zone: Zone,
  settings: JobInput<'exportSample'>['settings'],
  options: JobOptions,
): Promise<ExportedWav> {
  const { instrument, files } = usePatch.getState().patch;
  const sample = instrument.samples[zone.sampleId];
  return (await getHost()).run('exportSample', { sample, files, zone, settings }, options);
}
