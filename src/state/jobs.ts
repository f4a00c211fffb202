import { create } from 'zustand';
import type { JobOptions, Progress } from '../instrument/progress';
import type { JobInput, JobName, JobOutput } from '../sampler/jobs';
import { notifyError } from './notices';
import { getHost } from './sampler';

export interface Task extends Progress {
  id: number;
  cancel(): void;
}

/** The slow work that is under way, oldest first. */
export const useTasks = create<{ tasks: Task[] }>(() => ({ tasks: [] }));

let lastId = 0;

function changeTasks(change: (tasks: Task[]) => Task[]): void {
  useTasks.setState(({ tasks }) => ({ tasks: change(tasks) }));
}

/**
 * Does slow work under the progress bar and its Cancel button. It never rejects: a failure is shown
 * as a notice and, like a cancellation, gives `undefined`.
 */
export async function withProgress<Result>(
  label: string,
  work: (options: Required<JobOptions>) => Promise<Result>,
  controller = new AbortController(),
): Promise<Result | undefined> {
  const id = ++lastId;
  const onProgress = (progress: Progress): void =>
    changeTasks((tasks) => tasks.map((task) => (task.id === id ? { ...task, ...progress } : task)));
  changeTasks((tasks) => [...tasks, { id, label, fraction: 0, cancel: () => controller.abort() }]);
  try {
    return await work({ onProgress, signal: controller.signal });
  } catch (error) {
    if (!controller.signal.aborted) notifyError(error);
    return undefined;
  } finally {
    changeTasks((tasks) => tasks.filter((task) => task.id !== id));
  }
}

/** Runs one of the worker's jobs through `withProgress`. */
export function runJob<Name extends JobName>(
  label: string,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name> | undefined> {
  return withProgress(label, (options) =>
    getHost().then<JobOutput<Name>>((host) => host.run(name, input, options)),
  );
}
