import type { JobOptions } from '../instrument/progress';
import type { JobInput, JobName, JobOutput } from '../worker/jobs';

export type { JobInput, JobName, JobOutput };

export type RunJob = <Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  options?: JobOptions,
) => Promise<JobOutput<Name>>;
