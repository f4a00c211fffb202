// Goes through a WebM or Matroska file from start to end, since a recorder writes neither a length nor an index.
import { tagAt } from '../../bytes';
import type { Decoding } from '../decoding';
import type { ReadWindow } from '../packets/window';
import { elementAt, MOST_HEADER_BYTES, type Element } from './ebml';

export const ID = {
  header: 0x1a45dfa3,
  segment: 0x18538067,
  info: 0x1549a966,
  tracks: 0x1654ae6b,
  cluster: 0x1f43b675,
  clusterTime: 0xe7,
  simpleBlock: 0xa3,
  group: 0xa0,
  block: 0xa1,
  discardPadding: 0x75a2,
};

/** What else a segment, a cluster or a group of blocks may hold. Any other id is damage. */
const OTHER_IDS = [
  0x114d9b74, 0x1c53bb6b, 0x1941a469, 0x1043a770, 0x1254c367, 0xec, 0xbf, 0x5854, 0xa7, 0xab, 0xaf, 0xa2,
  0x75a1, 0x9b, 0xfa, 0xfb, 0xfd, 0xa4, 0x8e, 0xc8,
];
const KNOWN_IDS = new Set([...Object.values(ID), ...OTHER_IDS]);
const CLUSTER_MARK = '\x1fC\xb6u';
const SEARCH_BYTES = 1 << 14;
const STEP_BYTES = 1 << 20;

async function nextCluster(file: Decoding, from: number, end: number): Promise<number | undefined> {
  for (let start = from; start < end; start += SEARCH_BYTES) {
    const length = SEARCH_BYTES + CLUSTER_MARK.length - 1;
    const at = tagAt(await file.read(start, length), 0, length).indexOf(CLUSTER_MARK);
    if (at >= 0) return start + at;
    await file.step(start / file.size);
  }
  return undefined;
}

/**
 * The whole elements of the first segment, with those of clusters and groups in their place, so that an unknown
 * size is no matter. After damage it gives `null`, and goes on at the next cluster.
 */
export async function* elementsOf(file: Decoding, window: ReadWindow): AsyncGenerator<Element | null> {
  let [end, clusterEnd, nextStepAt, isInSegment] = [Infinity, Infinity, 0, false];
  for (let at = 0; at < Math.min(end, file.size);) {
    if (at >= nextStepAt) {
      await file.step(at / file.size);
      nextStepAt = at + STEP_BYTES;
    }
    const header = await window.read(at, MOST_HEADER_BYTES);
    const { id = 0, start: headerBytes = 0, size = 0 } = elementAt(header, 0) ?? {};
    const start = at + headerBytes;
    if (id === ID.header && isInSegment)
      return file.warn('it holds several streams; only the first was read');
    if (at >= clusterEnd || id === ID.cluster) clusterEnd = Infinity;
    if (id === ID.segment) [end, isInSegment] = [start + (size || Infinity), true];
    if (id === ID.cluster) clusterEnd = start + size;
    if (id === ID.segment || id === ID.cluster || id === ID.group) {
      at = start;
    } else if (KNOWN_IDS.has(id) && start + size <= Math.min(clusterEnd, file.size)) {
      yield { id, start, size };
      at = start + size;
    } else {
      const next = await nextCluster(file, at + 1, Math.min(end, file.size));
      const isCut = KNOWN_IDS.has(id) ? start + size > file.size : header.length < MOST_HEADER_BYTES;
      if (next === undefined) return isCut ? file.warnCutOff() : file.warnDamaged();
      yield null;
      at = next;
    }
  }
  if (end > file.size && end < Infinity) file.warnCutOff();
}
