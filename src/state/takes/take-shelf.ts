import { openShelf, type Shelf } from '../storage/shelf';
import type { Take } from './take';

/** The schema is fetched when there is first something to read. */
export const openTakeShelf = (name: string): Shelf<Take> =>
  openShelf(name, async () => (await import('./stored-take')).parseTake);
