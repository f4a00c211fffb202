import { ARENA_CAPACITY } from '../../../worklet/engine/library/arena';
import type { SourceSpec, ZoneEntry } from '../../../worklet/engine/library/library';
import { layoutOf } from '../../../worklet/engine/library/source-layout';
import { formatBytes } from '../../formats/limits';
import { FileError } from '../../instrument/file-error';
import type { Patch, Program } from '../../instrument/instrument';
import { OWN_PRESET } from '../../instrument/presets';
import type { Sample } from '../../instrument/sample';
import { unrollingOf } from '../../instrument/unrolling';
import { sampleKey } from '../audio-cache';
import type { JobContext } from '../job-context';
import { Uploader, type LibraryLink } from './library-link';
import { LevelBuffers, mipMapBlocks } from './build';
import type { HalfBand } from './half-band';

/** The audio thread unpacks one batch between two quanta. */
const ZONES_PER_BATCH = 32;

interface PlannedSource {
  sample: Sample;
  spec: SourceSpec;
  words: number;
}

/** A program as the engine has it, or is to have it. */
interface Plan {
  program: Program;
  /** What tells a changed zone from an unchanged one, by id. */
  zones: Map<string, { entry: Exclude<ZoneEntry, string>; signature: string }>;
  curvesSignature: string;
  sources: Map<string, PlannedSource>;
}

function planOf(program: Program): Plan {
  const plan: Plan = {
    program,
    zones: new Map(),
    curvesSignature: JSON.stringify(program.curves),
    sources: new Map(),
  };
  for (const zone of program.zones) {
    const sample = program.samples[zone.sampleId];
    const spec = {
      sampleRate: sample.sampleRate,
      channelCount: sample.channelCount,
      unrolling: unrollingOf(zone, sample),
    };
    const sourceKey = `${sampleKey(sample)} ${JSON.stringify(spec)}`;
    const entry = { zone, sourceKey };
    plan.zones.set(zone.id, { entry, signature: JSON.stringify(entry) });
    if (plan.sources.has(sourceKey)) continue;
    plan.sources.set(sourceKey, { sample, spec, words: layoutOf(spec.unrolling, sample.channelCount).words });
  }
  return plan;
}

const sourcesOf = (plans: Map<number, Plan>): Map<string, PlannedSource> =>
  new Map([...plans.values()].flatMap((plan) => [...plan.sources]));

const wordsOf = (sources: Map<string, PlannedSource>): number =>
  [...sources.values()].reduce((sum, { words }) => sum + words, 0);

/** Brings an engine to a patch, building and sending only what it lacks. Calls must not overlap. */
export class PatchLoader {
  private loaded = new Map<number, Plan>();
  private bankFileId: string | undefined;

  constructor(
    private readonly library: LibraryLink,
    private readonly filter: HalfBand,
  ) {}

  /** `presets` are those of the patch's SoundFont that should be ready besides. */
  async load(patch: Patch, presets: number[], context: JobContext): Promise<void> {
    const { bank, controllers, defaultKeySwitch } = patch.instrument;
    const plans = await this.plan(patch, presets, context);
    try {
      await this.build(await this.makeRoom(patch, sourcesOf(plans)), patch, context);
      for (const [preset, plan] of plans) {
        if (plan !== this.loaded.get(preset)) await this.stage(preset, plan);
      }
    } catch (error) {
      await this.library.dropStaged();
      throw error;
    }
    await this.library.commit([...plans.keys()], { bank, controllers, defaultKeySwitch });
    this.loaded = plans;
    this.bankFileId = bank?.fileId;
  }

  private async plan(
    { instrument, files }: Patch,
    presets: number[],
    context: JobContext,
  ): Promise<Map<number, Plan>> {
    const plans = new Map([[OWN_PRESET, planOf(instrument)]]);
    const { bank } = instrument;
    if (!bank || presets.length === 0) return plans;
    const { readPreset } = await import('../../formats/soundfont');
    for (const preset of presets) {
      const known = bank.fileId === this.bankFileId ? this.loaded.get(preset) : undefined;
      plans.set(preset, known ?? planOf(await readPreset(files[bank.fileId], bank.fileId, preset, context)));
    }
    return plans;
  }

  /** Returns the sources that have to be built. */
  private async makeRoom(
    { instrument }: Patch,
    wanted: Map<string, PlannedSource>,
  ): Promise<Map<string, PlannedSource>> {
    const needs = `it needs ${formatBytes(4 * wordsOf(wanted))} of memory with its MIP-maps`;
    if (wordsOf(wanted) > ARENA_CAPACITY) {
      throw new FileError(instrument.name, `${needs}, and the limit is ${formatBytes(4 * ARENA_CAPACITY)}`);
    }
    const present = sourcesOf(this.loaded);
    const missing = new Map([...wanted].filter(([key]) => !present.has(key)));
    try {
      if (await this.library.makeRoom(wordsOf(missing))) return missing;
      this.loaded = new Map();
      await this.library.clear();
      await this.library.makeRoom(wordsOf(wanted));
      return wanted;
    } catch {
      throw new FileError(instrument.name, `${needs}, which this device does not grant`);
    }
  }

  private async build(
    sources: Map<string, PlannedSource>,
    { files }: Patch,
    context: JobContext,
  ): Promise<void> {
    const uploader = new Uploader(this.library);
    const buffers = new LevelBuffers();
    const totalWords = wordsOf(sources);
    let doneWords = 0;
    // In order of key, the sources of one sample follow each other, and it is decoded once.
    for (const [key, { sample, spec }] of [...sources].sort(([one], [other]) => (one < other ? -1 : 1))) {
      const step = (): Promise<void> =>
        context.step({ label: `Preparing ${sample.name}`, fraction: doneWords / totalWords });
      const { channels } = await context.audioOf(sample, files, step);
      await this.library.addSource(key, spec);
      await uploader.upload(key, mipMapBlocks(channels, spec.unrolling, this.filter, buffers), (words) => {
        doneWords += words;
        return step();
      });
    }
    await uploader.finish();
  }

  private async stage(preset: number, plan: Plan): Promise<void> {
    const before = this.loaded.get(preset);
    const known = before?.curvesSignature === plan.curvesSignature ? before.zones : undefined;
    const entries = [...plan.zones].map(([id, { entry, signature }]) =>
      known?.get(id)?.signature === signature ? id : entry,
    );
    await this.library.beginProgram(preset, plan.program.curves);
    for (let at = 0; at < entries.length; at += ZONES_PER_BATCH) {
      await this.library.addZones(preset, entries.slice(at, at + ZONES_PER_BATCH));
    }
  }
}
