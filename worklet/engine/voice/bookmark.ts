import type { Frames } from '../../../src/instrument/units';
import type { Words } from '../../kernels/kernels';
import { ZERO } from '../clock';
import type { Track } from '../pages/layout';
import { VoicePart } from './part';

/** The page that a voice read last. Most spans lie on it too, and then `Resampler` need not look for it. */
export class Bookmark extends VoicePart {
  track: Track | null = null;
  /** As positions of the playhead: the page's first sample, and an unbroken run on the page. */
  origin: Frames = ZERO;
  start: Frames = ZERO;
  end: Frames = ZERO;
  address: Words = 0;
  /** The address holds for as long as the pool has this revision. */
  poolRevision = 0;
}
