import { otherModes } from '../../worklet/kernels/other-modes';
import type { JobContext } from './job-context';

/**
 * What the page can ask of the worker. A job is a module in `jobs/` that exports
 * `run(input, context)`; it is fetched when it is first needed. Keep the rows in alphabetical order.
 */
export const JOBS = {
  cropSample: () => import('./jobs/crop-sample'),
  digestFiles: () => import('./jobs/digest-files'),
  encodeAudio: () => import('./jobs/encode-audio'),
  exportInstrument: () => import('./jobs/export-instrument'),
  exportLoop: () => import('./jobs/export-loop'),
  exportSample: () => import('./jobs/export-sample'),
  exportSong: () => import('./jobs/export-song'),
  factorySound: () => import('./jobs/factory-sound'),
  findFiles: () => import('./jobs/find-files'),
  findHits: () => import('./jobs/find-hits'),
  findLoop: () => import('./jobs/find-loop'),
  findPeak: () => import('./jobs/find-peak'),
  measureSlot: () => import('./jobs/measure-slot'),
  open: () => import('./jobs/open'),
  openKeyMap: () => import('./jobs/open-key-map'),
  openRecording: () => import('./jobs/open-recording'),
  // The page starts with these, so a request of their own would hold it up.
  otherModes: async () => ({ run: otherModes }),
  peaks: () => import('./jobs/peaks'),
  resampleSample: () => import('./jobs/resample-sample'),
  savePatch: () => import('./jobs/save-patch'),
  saveSong: () => import('./jobs/save-song'),
  selectPreset: () => import('./jobs/select-preset'),
  testSound: () => import('./jobs/test-sound'),
} satisfies Record<string, () => Promise<{ run(input: never, context: JobContext): unknown }>>;

export type JobName = keyof typeof JOBS;
type Run<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>['run'];
export type JobInput<Name extends JobName> = Parameters<Run<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Run<Name>>>;
