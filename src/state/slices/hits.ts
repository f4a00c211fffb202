// The hits of the samples that were sliced last. The worker finds them once, for every sensitivity.
import type { Sample } from '../../instrument/sample';
import type { Hit, Region } from '../../instrument/slices/cuts';
import { runJob } from '../jobs';
import { audioIdOf } from '../outlines';
import { usePatch } from '../patch';

interface Search extends Region {
  hits: Promise<Hit[] | undefined>;
  found?: Hit[];
}

const MOST_KEPT = 8;
const searches = new Map<string, Search>();

function searchOver(sample: Sample, { start, end }: Region): Search | undefined {
  const search = searches.get(audioIdOf(sample));
  return search && search.start <= start && search.end >= end ? search : undefined;
}

/** Those that have been found already, which may reach past the region. */
export const knownHits = (sample: Sample): Hit[] => searches.get(audioIdOf(sample))?.found ?? [];

/** `undefined` if the search was cancelled, or failed and has said so. */
export async function findHits(sample: Sample, region: Region): Promise<Hit[] | undefined> {
  const id = audioIdOf(sample);
  const files = { [sample.fileId]: usePatch.getState().patch.files[sample.fileId] };
  const search = searchOver(sample, region) ?? {
    ...region,
    hits: runJob(`Finding the hits of ${sample.name}`, 'findHits', { sample, files, ...region }),
  };
  searches.set(id, search);
  for (const old of [...searches.keys()].slice(0, -MOST_KEPT)) searches.delete(old);
  search.found = await search.hits;
  if (!search.found && searches.get(id) === search) searches.delete(id);
  return search.found;
}
