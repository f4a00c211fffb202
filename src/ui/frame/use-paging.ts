import { useReading } from './use-reading';

const INTERVAL_MS = 500;

/** The memory that audio takes, and how many pages have been late. In a blind test both are `null`. */
export function usePaging(): Record<'megabytes' | 'latePages', number | null> {
  return {
    megabytes: useReading(({ memoryBytes }) => Math.ceil(memoryBytes / 1e6), INTERVAL_MS),
    latePages: useReading(({ latePages }) => latePages, INTERVAL_MS),
  };
}
