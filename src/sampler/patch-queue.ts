import type { Patch } from '../instrument/instrument';
import type { JobOptions } from '../instrument/progress';

interface Request extends JobOptions {
  /** `null` asks for the present patch again, with the presets that are wanted by then. */
  patch: Patch | null;
  resolve(): void;
  reject(error: unknown): void;
}

/** Loads one patch at a time. Of the requests that pile up meanwhile, only the last patch is loaded. */
export class PatchQueue {
  /** The patch that the engine has. */
  patch: Patch | null = null;
  /** Settles when nothing is left to load. */
  idle = Promise.resolve();
  private waiting: Request[] = [];
  private isLoading = false;

  constructor(private readonly load: (patch: Patch, options: JobOptions) => Promise<void>) {}

  request(patch: Patch | null, { onProgress, signal }: JobOptions = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ patch, onProgress, signal, resolve, reject });
      if (!this.isLoading) this.idle = this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isLoading = true;
    while (this.waiting.length > 0) {
      const requests = this.waiting.splice(0);
      const newest = requests.findLast(({ patch }) => patch) ?? requests[0];
      const patch = newest.patch ?? this.patch;
      try {
        if (patch) await this.load(patch, newest);
        this.patch = patch;
        for (const request of requests) request.resolve();
      } catch (error) {
        newest.reject(error);
        // The requests that this one stood in for get their turn after all.
        this.waiting.unshift(...requests.filter((request) => request !== newest));
      }
    }
    this.isLoading = false;
  }
}
