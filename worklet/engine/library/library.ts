import { OWN_PRESET, type Instrument } from '../../../src/instrument/instrument';
import type { Curve } from '../../../src/instrument/modulation';
import type { Sample } from '../../../src/instrument/sample';
import type { Unrolling } from '../../../src/instrument/unrolling';
import type { Zone } from '../../../src/instrument/zone';
import { slotsWithin } from '../pages/budget';
import { layoutOf } from '../pages/layout';
import type { PagePool } from '../pages/pool';
import type { Supply } from '../pages/supply';
import { Playhead } from '../voice/playhead';
import type { VoicePool } from '../voice/voice-pool';
import { LiveProgram, LiveZone, type Source } from './program';

export type SourceSpec = Pick<Sample, 'sampleRate' | 'channelCount'> & { id: number; unrolling: Unrolling };

/** A zone with the id of its source, or only the id of a zone that has not changed. */
export type ZoneEntry = { zone: Zone; sourceId: number } | string;

/** `keyPitches` are those of its tuning. */
export type Setup = Pick<Instrument, 'bank' | 'controllers' | 'defaultKeySwitch'> & {
  keyPitches: number[] | null;
};

/** `isReplacement` is false for an edit of the same instrument. */
export type SetupListener = (before: Setup, isReplacement: boolean) => void;

function found<Key, Value>(map: Map<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error(`The engine was not given ${String(key)}`);
  return value;
}

/**
 * What the engine can play. The worker stages a change in small calls, between which the audio runs on,
 * and then commits it at once. These calls allocate; they are not part of playing.
 */
export class Library {
  setup: Setup = { bank: null, controllers: [], defaultKeySwitch: null, keyPitches: null };
  own = new LiveProgram([]);
  private programs = new Map([[OWN_PRESET, this.own]]);
  private readonly staged = new Map<number, LiveProgram>();
  private readonly sources = new Map<number, Source>();
  /** No zone has these any more, but a note may still be sounding from them. */
  private retired: Source[] = [];

  constructor(
    private readonly pool: PagePool,
    private readonly supply: Supply,
    private readonly voices: VoicePool,
    private readonly onSetup: SetupListener,
  ) {}

  /** Until a preset is ready, its notes play on the instrument's own zones. */
  programOf(preset: number): LiveProgram {
    return this.programs.get(preset) ?? this.own;
  }

  addSources(specs: SourceSpec[]): void {
    for (const { id, sampleRate, channelCount, unrolling } of specs) {
      const { forms, pageCount } = layoutOf(unrolling, channelCount);
      this.sources.set(id, {
        forms,
        hasTail: forms[0].tail !== null,
        pageCount,
        id,
        sampleRate,
        channelCount,
        unrolling,
        isWhole: false,
      });
    }
  }

  /**
   * Begins a new choice of pages to keep, with room for all there are or for the budget, and for at least
   * `leastSlots`. Returns false if the device does not grant that.
   */
  beginKeeping(leastSlots = 0): boolean {
    let pageCount = 0;
    for (const source of [...this.sources.values(), ...this.retired]) {
      source.isWhole = false;
      pageCount += source.pageCount;
    }
    this.supply.lookAhead.keepsPlayedHeads = false;
    this.pool.keepNothing();
    const hasRoom = this.pool.growTo(
      Math.max(leastSlots, Math.min(pageCount, slotsWithin(this.pool.budgetBytes))),
    );
    this.supply.holdPagesInUse();
    return hasRoom;
  }

  /** Takes pairs of a source's id and a page, and says for each whether it has yet to be sent. */
  keep(pairs: Int32Array): Uint8Array {
    const areMissing = new Uint8Array(pairs.length / 2);
    for (let i = 0; i < areMissing.length; i++)
      areMissing[i] = +this.pool.keep(pairs[2 * i], pairs[2 * i + 1]);
    return areMissing;
  }

  /** The pages that are kept have all been sent. Unless they are all there are, those that get played join them. */
  endKeeping(keepsPlayedHeads: boolean): void {
    this.supply.lookAhead.keepsPlayedHeads = keepsPlayedHeads;
    if (keepsPlayedHeads) return;
    for (const source of this.sources.values()) {
      let page = 0;
      while (page < source.pageCount && this.pool.isKept(source.id, page)) page++;
      source.isWhole = page === source.pageCount;
    }
  }

  beginProgram(preset: number, curves: Curve[]): void {
    this.staged.set(preset, new LiveProgram(curves));
  }

  addZones(preset: number, entries: ZoneEntry[]): void {
    const program = found(this.staged, preset);
    for (const entry of entries) {
      if (typeof entry === 'string') program.add(found(found(this.programs, preset).byId, entry));
      else {
        const zone = new LiveZone(entry.zone, found(this.sources, entry.sourceId), program.curves, preset);
        this.voices.expect(zone);
        program.add(zone);
      }
    }
  }

  /** Readies some of the voices for the zones that were added. Call it until it returns true, before the commit. */
  makeRoom(): boolean {
    return this.voices.makeRoom();
  }

  /** Asks for the pages that sounding notes will be on once what is staged is committed, and gives the requests. */
  foreseeCommit(): Int32Array {
    const playhead = new Playhead();
    for (const voice of this.voices.all.slice(0, this.voices.count)) {
      const zone = this.staged.get(voice.zone.preset)?.byId.get(voice.zone.model.id);
      if (!zone || zone.source === voice.zone.source) continue;
      playhead.copy(voice.playhead);
      playhead.moveTo(zone, voice.zone.source, voice.isReleased, voice.pitch.ladder.level);
      this.supply.askInstead(voice, zone.source, playhead);
    }
    return this.pool.takeRequests();
  }

  /** From now on the engine has just these presets: as staged, or else as they were. */
  commit(presets: number[], setup: Setup): void {
    const { own: ownBefore, setup: setupBefore } = this;
    this.programs = new Map(
      presets.map((preset) => [preset, this.staged.get(preset) ?? found(this.programs, preset)]),
    );
    this.own = found(this.programs, OWN_PRESET);
    this.setup = setup;
    this.voices.followZones((zone) => this.programs.get(zone.preset)?.byId.get(zone.model.id));
    const isEdit = this.own === ownBefore || [...this.own.byId.keys()].some((id) => ownBefore.byId.has(id));
    this.onSetup(setupBefore, !isEdit);
    this.dropStaged();
  }

  /** Forgets whatever is not committed, and every source that no committed zone plays. */
  dropStaged(): void {
    this.staged.clear();
    const inUse = new Set<Source>();
    for (const program of this.programs.values()) program.byId.forEach((zone) => inUse.add(zone.source));
    for (const source of this.sources.values()) {
      if (inUse.has(source)) continue;
      this.sources.delete(source.id);
      this.retired.push(source);
    }
  }

  /** Frees the retired sources that no note is sounding from, and gives their ids. */
  freeUnheard(): number[] {
    const heard = new Set(this.voices.all.slice(0, this.voices.count).map((voice) => voice.zone.source));
    const ids = this.retired.filter((source) => !heard.has(source)).map(({ id }) => id);
    this.retired = this.retired.filter((source) => heard.has(source));
    if (ids.length > 0) this.pool.drop(new Set(ids));
    return ids;
  }
}
