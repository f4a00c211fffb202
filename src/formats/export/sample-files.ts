import type { Sample } from '../../instrument/sample';
import type { Zone } from '../../instrument/zone';
import { stem } from '../paths';
import { bakingOf, type Baking } from './baking';
import { panToBake } from './knob-motion';
import type { Losses } from './losses';
import { safeFileName, UniqueNames } from './names';

/** A WAV file to be written. It has no root and no loop of its own, so whoever names it must state both. */
export interface SampleFile {
  /** From the instrument's file, with a forward slash. It is safe as it is, in SFZ and in XML. */
  path: string;
  sample: Sample;
  baking: Baking;
  /** At any but 0 the file is stereo, and placed there. */
  pan: number;
}

/** The audio files of an export, each once. */
export class SampleFiles {
  readonly all: SampleFile[] = [];
  private readonly byContent = new Map<string, SampleFile>();
  private readonly names = new UniqueNames();

  constructor(
    private readonly samples: Record<string, Sample>,
    private readonly losses: Losses,
  ) {}

  /**
   * The file that a zone plays, and the zone as it plays that file: forwards and without fades. A loop that is never left
   * is a plain forward one too. Call it once the knobs are baked, and before a zone is split by key. With `playerFades`
   * the zone keeps what baking cannot do of its `endFade`.
   */
  place(zone: Zone, playerFades = false): { path: string; frames: number; zone: Zone } {
    const sample = this.samples[zone.sampleId];
    const { baking, playback } = bakingOf(zone, sample, playerFades, this.losses);
    const pan = panToBake(zone);
    const content = JSON.stringify([sample.fileId, sample.bankIndices, sample.channelCount, baking, pan]);
    let file = this.byContent.get(content);
    if (!file) {
      const name = this.names.take(safeFileName(stem(sample.name.replaceAll('/', ' ')), 'Sample'));
      file = { path: `samples/${name}.wav`, sample, baking, pan };
      this.byContent.set(content, file);
      this.all.push(file);
    }
    // A WAV file's rate is whole.
    const tuneCents = zone.tuneCents + 1200 * Math.log2(sample.sampleRate / Math.round(sample.sampleRate));
    return {
      path: file.path,
      frames: baking.to - baking.from,
      zone: { ...zone, ...playback, tuneCents, pan: zone.pan - pan },
    };
  }
}
