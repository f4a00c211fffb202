import type { Setup } from '../../../worklet/engine/library/library';
import { SLOT_BYTES } from '../../../worklet/engine/pages/layout';
import { keptPagesWithin, MOST_SLOTS, slotsWithin } from '../../../worklet/engine/pages/budget';
import { formatBytes } from '../../formats/limits';
import { remoteOf } from '../../instrument/file-data';
import { FileError } from '../../instrument/file-error';
import { OWN_PRESET, emptyInstrument, type Patch } from '../../instrument/instrument';
import { keyPitchesOf } from '../../instrument/tuning';
import type { Hertz } from '../../instrument/units';
import type { JobContext } from '../job-context';
import { choosePages, type Choice, type ChosenPage } from './choice';
import type { LibraryLink } from './library-link';
import { planOf, sourcesOf, stage, type Plans } from './plan';
import { isSamePlaying, playingOf, type Playing } from './playing';
import { Preparation, type Readiness } from './preparation';
import type { PageServer } from './server';
import type { ServedSources } from './sources';

/** Up to this much is built before an instrument is heard. Of a larger one, only the likeliest notes are. */
const SMALL_PAGES = Math.floor(96e6 / SLOT_BYTES);
const FIRST_PAGES = 64;
/** The first notes of what is being downloaded have the line to themselves for this long. */
const FIRST_NOTES_MS = 1000;
/** An edit is heard once sounding notes have this much of their new sound. */
const FORESEEN_MS = 100;
const STAGING_SHARE = 0.1;
const REPORT_INTERVAL_MS = 100;

export interface LoaderOptions {
  library: LibraryLink;
  server: PageServer;
  sources: ServedSources;
  sampleRate: Hertz;
  budgetBytes: number;
  /** What is built before it is asked for: the `first` pages and then the rest, `all` that is kept, or `nothing`. */
  prepares: 'first' | 'all' | 'nothing';
  onReadiness?(readiness: Readiness): void;
}

/** A patch as the engine has it. */
export interface Loaded {
  patch: Patch;
  plans: Plans;
}

export const setupOf = ({ instrument: { bank, controllers, defaultKeySwitch, tuning } }: Patch): Setup => ({
  bank,
  controllers,
  defaultKeySwitch,
  keyPitches: tuning && keyPitchesOf(tuning),
});

const fractionOf = ({ fraction }: Preparation): number => 1 - (1 - STAGING_SHARE) * (1 - fraction);

/** Only a step notices that a load is cancelled, and a drive that has stalled would bring none. */
function steppingUntil(work: Promise<void>, step: () => Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setInterval>;
  return new Promise<void>((resolve, reject) => {
    timer = setInterval(() => step().catch(reject), REPORT_INTERVAL_MS);
    work.then(resolve, reject);
  }).finally(() => clearInterval(timer));
}

/** Brings an engine to a patch, sending only what it lacks, and decides which pages it keeps. Calls must not overlap. */
export class PatchLoader {
  loaded: Loaded = { patch: { instrument: emptyInstrument(''), files: {} }, plans: new Map() };
  /** All pages of what is loaded fit in the budget. */
  isWhole = true;
  private preparation: Preparation | undefined;
  private playing = playingOf({});

  constructor(private readonly options: LoaderOptions) {}

  /** `presets` are those of the patch's SoundFont that should be ready besides. If it rejects, nothing has changed. */
  async load(patch: Patch, presets: number[], playing: Playing, context: JobContext): Promise<void> {
    const { library, server, sources } = this.options;
    const step = (fraction: number): Promise<void> =>
      context.step({ label: `Preparing ${patch.instrument.name}`, fraction });
    const next = { patch, plans: await this.plan(patch, presets, { ...context, step: () => step(0) }) };
    this.playing = playing;
    const choice = this.choose(next);
    let preparation: Preparation;
    try {
      sources.forget(await library.freeUnheard());
      sources.add(sourcesOf(next.plans), patch);
      await stage(library, next.plans, this.loaded.plans, (fraction) => step(STAGING_SHARE * fraction));
      preparation = await this.begin(choice.pages, patch);
      const count = await this.firstCountOf(preparation, choice, next);
      const stepOn = (): Promise<void> => step(fractionOf(preparation));
      await steppingUntil(preparation.sendUpTo(count, stepOn), stepOn);
      if (count === choice.pages.length && preparation.readCount === 0) this.refuseUnreadable(next);
      await steppingUntil(server.request(await library.foreseeCommit(), FORESEEN_MS), stepOn);
    } catch (error) {
      await library.dropStaged();
      sources.forget(await library.freeUnheard());
      sources.add(sourcesOf(this.loaded.plans), this.loaded.patch);
      await this.prepareAgain();
      throw error;
    }
    await library.commit([...next.plans.keys()], setupOf(patch));
    this.loaded = next;
    sources.forget(await library.freeUnheard());
    await this.finish(preparation, choice);
  }

  /** Notes then start on other pages. */
  async setPlaying(playing: Playing): Promise<void> {
    const isNews = !this.isWhole && !isSamePlaying(playing, this.playing);
    this.playing = playing;
    if (isNews) await this.prepareAgain();
  }

  /** Keeps just these pages, however many they are, and waits for them. */
  async keepOnly(pages: ChosenPage[]): Promise<void> {
    // Notes that are sounding hold on to their pages, which may be others.
    const slots = Math.max(
      pages.length,
      Math.min(MOST_SLOTS, pages.length + slotsWithin(this.options.budgetBytes)),
    );
    const preparation = await this.begin(pages, this.loaded.patch, slots);
    await preparation.sendUpTo(Infinity, () => {});
  }

  private async plan({ instrument, files }: Patch, presets: number[], context: JobContext): Promise<Plans> {
    const step = (): Promise<void> => context.step({ label: '', fraction: 0 });
    const known = new Map([...sourcesOf(this.loaded.plans)].map((source) => [source.key, source]));
    const plans: Plans = new Map([[OWN_PRESET, await planOf(instrument, known, step)]]);
    const { bank } = instrument;
    if (!bank || presets.length === 0 || !Object.hasOwn(files, bank.fileId)) return plans;
    const { readPreset } = await import('../../formats/soundfont');
    const isSameBank = bank.fileId === this.loaded.patch.instrument.bank?.fileId;
    for (const preset of presets) {
      const plan = isSameBank ? this.loaded.plans.get(preset) : undefined;
      plans.set(
        preset,
        plan ??
          (await planOf(await readPreset(files[bank.fileId], bank.fileId, preset, context), known, step)),
      );
    }
    return plans;
  }

  private choose({ patch, plans }: Loaded): Choice {
    const { prepares, budgetBytes, sampleRate } = this.options;
    if (prepares === 'nothing') return { pages: [], isWhole: false };
    const circumstances = { setup: setupOf(patch), sampleRate, ...this.playing };
    return choosePages(plans, keptPagesWithin(budgetBytes), circumstances);
  }

  private async begin(pages: ChosenPage[], { instrument }: Patch, leastSlots = 0): Promise<Preparation> {
    const { library, server, budgetBytes } = this.options;
    this.preparation?.stop();
    const preparation = (this.preparation = new Preparation(library, server));
    if (await preparation.begin(pages, leastSlots)) return preparation;
    const needs = formatBytes(Math.max(budgetBytes, leastSlots * SLOT_BYTES));
    throw new FileError(
      instrument.name,
      `this device does not grant the ${needs} of memory that it may need`,
    );
  }

  private async firstCountOf({ missing }: Preparation, { isWhole }: Choice, next: Loaded): Promise<number> {
    // An edit that brings no new audio does not wait for what is being prepared anyway.
    const known = sourcesOf(this.loaded.plans);
    if (this.options.prepares === 'first' && [...sourcesOf(next.plans)].every((source) => known.has(source)))
      return 0;
    if (this.isStreamed(next))
      return (await import('./remote-start')).countFirstPages(missing.slice(0, FIRST_PAGES), next);
    const isAll = isWhole && (this.options.prepares === 'all' || missing.length <= SMALL_PAGES);
    return isAll ? missing.length : Math.min(FIRST_PAGES, missing.length);
  }

  /** It plays while it is being downloaded. */
  private isStreamed({ patch }: Loaded): boolean {
    return this.options.prepares === 'first' && Object.values(patch.files).some(remoteOf);
  }

  /** A new instrument of which nothing can be read is no instrument. One that waits for its files is. */
  private refuseUnreadable({ patch, plans }: Loaded): void {
    const [source] = sourcesOf(plans);
    const fileId = source?.sample.fileId;
    if (!Object.hasOwn(patch.files, fileId) || Object.hasOwn(this.loaded.patch.files, fileId)) return;
    const failure = this.options.sources.failureOf(source.id);
    if (failure) throw failure;
  }

  private async prepareAgain(): Promise<void> {
    const choice = this.choose(this.loaded);
    await this.finish(await this.begin(choice.pages, this.loaded.patch), choice);
  }

  /** What is left goes on in the background. */
  private async finish(preparation: Preparation, { isWhole }: Choice): Promise<void> {
    const { library, onReadiness } = this.options;
    this.isWhole = isWhole;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const report = (): void => {
      clearTimeout(timer);
      timer = undefined;
      if (preparation !== this.preparation) return;
      onReadiness?.({ fraction: fractionOf(preparation), waitingKeys: preparation.waitingKeys, isWhole });
    };
    const reportSoon = (): void => {
      if (preparation.fraction === 1) report();
      else timer ??= setTimeout(report, REPORT_INTERVAL_MS);
    };
    report();
    const isDone = preparation.fraction === 1;
    if (isDone || !isWhole) await library.endKeeping(!isWhole);
    if (isDone) return;
    const sendRest = async (): Promise<void> => {
      await preparation.sendUpTo(Infinity, reportSoon);
      if (isWhole && preparation === this.preparation) await library.endKeeping(false);
    };
    if (this.isStreamed(this.loaded)) setTimeout(sendRest, FIRST_NOTES_MS);
    else void sendRest();
  }
}
