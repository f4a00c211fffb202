export interface Progress {
  /** What is being done, for people: "Decoding piano.flac". */
  label: string;
  /** From 0 to 1. */
  fraction: number;
}

/** What every slow job accepts. A cancelled job rejects with the signal's reason. */
export interface JobOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}
