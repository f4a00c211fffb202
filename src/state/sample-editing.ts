// The Sample tab's edits that need a sample's audio, and so the worker.
import { withoutUnplayedSamples } from '../instrument/instrument';
import { loops } from '../instrument/markers';
import { usedFiles } from '../instrument/patch-files';
import type { JobOptions } from '../instrument/progress';
import type { Decibels, Hertz } from '../instrument/units';
import type { Zone } from '../instrument/zone';
import type { JobInput, JobOutput } from '../sampler/jobs';
import { asOwnStep } from './history';
import { runJob, withProgress } from './jobs';
import { lookUp } from './marker-moves';
import { notify } from './notices';
import { usePatch } from './patch';
import { getHost } from './sampler';
import { editZone } from './zone-editing';

export async function findGoodLoop(zoneId: string): Promise<void> {
  const asked = lookUp(zoneId);
  if (!asked) return;
  const { zone, sample, files } = asked;
  const found = await runJob('Finding a loop', 'findLoop', { sample, files, from: zone.start, to: zone.end });
  if (found === null)
    notify({ kind: 'warning', message: `${sample.name}: no loop, as this part is silent.` });
  if (!found) return;
  const withLoop = (present: Zone): Zone => {
    if (present.sampleId !== zone.sampleId || found.start < present.start || found.end > present.end)
      return present;
    return {
      ...present,
      loopMode: loops(present) ? present.loopMode : 'continuous',
      loop: { start: found.start, end: found.end, type: 'forward' },
      loopCrossfade: found.crossfadeFrames,
    };
  };
  asOwnStep(() => editZone(zoneId, withLoop));
}

export interface Resampled extends JobOutput<'resampleSample'> {
  /** The zones as they were, all of which play the one sample. */
  originals: Zone[];
}

/** Converts a zone's sample, and changes nothing until `adoptCopies`. */
export async function resample(
  zoneId: string,
  options: { sampleRate: Hertz; q30: boolean; gainDb?: Decibels },
  controller: AbortController,
): Promise<Resampled | undefined> {
  const asked = lookUp(zoneId);
  if (!asked) return undefined;
  const { zone, sample, files } = asked;
  const zones = usePatch
    .getState()
    .patch.instrument.zones.filter(({ sampleId }) => sampleId === zone.sampleId);
  const input = { sample, files, zones, ...options };
  const result = await withProgress(
    `Converting ${sample.name}`,
    async (job) => (await getHost()).run('resampleSample', input, job),
    controller,
  );
  return result && { ...result, originals: zones };
}

/** Puts zones that play new samples in the place of their originals, unless those have been edited meanwhile. */
export function adoptCopies(
  { originals, zones, samples, files }: Pick<Resampled, 'originals' | 'zones' | 'samples' | 'files'>,
  deed: 'converted' | 'cropped',
): void {
  const { patch } = usePatch.getState();
  const present = new Set(patch.instrument.zones);
  if (!originals.every((zone) => present.has(zone))) {
    const name = patch.instrument.samples[originals[0].sampleId]?.name ?? 'The sample';
    return notify({ kind: 'warning', message: `${name} was edited meanwhile, so it was not ${deed}.` });
  }
  const byId = new Map(zones.map((zone) => [zone.id, zone]));
  const instrument = withoutUnplayedSamples({
    ...patch.instrument,
    zones: patch.instrument.zones.map((zone) => byId.get(zone.id) ?? zone),
    samples: { ...patch.instrument.samples, ...samples },
  });
  // A file that is no longer played goes too, so that only the history holds it.
  const kept = usedFiles({ instrument, files: { ...patch.files, ...files } });
  asOwnStep(() => usePatch.setState({ patch: { instrument, files: kept } }));
}

export async function exportSample(
  wanted: Pick<JobInput<'exportSample'>, 'zone' | 'settings' | 'asEdited'>,
  options: JobOptions,
): Promise<JobOutput<'exportSample'>> {
  const { instrument, files } = usePatch.getState().patch;
  const sample = instrument.samples[wanted.zone.sampleId];
  return (await getHost()).run('exportSample', { ...wanted, sample, files }, options);
}
