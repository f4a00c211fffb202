import type { Instrument } from '../../../src/instrument/instrument';
import type { Curve } from '../../../src/instrument/modulation';
import { OWN_PRESET } from '../../../src/instrument/presets';
import type { Sample } from '../../../src/instrument/sample';
import type { Unrolling } from '../../../src/instrument/unrolling';
import type { Zone } from '../../../src/instrument/zone';
import type { Heap, Words } from '../../kernels/kernels';
import type { VoicePool } from '../voice/voice-pool';
import { ARENA_CAPACITY, Arena } from './arena';
import { LiveProgram, LiveZone, type Source } from './program';
import { layoutOf } from './source-layout';

export type SourceSpec = Pick<Sample, 'sampleRate' | 'channelCount'> & { unrolling: Unrolling };

/** A zone with the key of its source, or only the id of a zone that has not changed. */
export type ZoneEntry = { zone: Zone; sourceKey: string } | string;

export type Setup = Pick<Instrument, 'bank' | 'controllers' | 'defaultKeySwitch'>;

/** `isReplacement` is false for an edit of the same instrument. */
export type SetupListener = (before: Setup, isReplacement: boolean) => void;

function found<Key, Value>(map: Map<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error(`The engine was not given ${String(key)}`);
  return value;
}

/**
 * What the engine can play. The loader stages a change in small calls, between which the audio runs on,
 * and then commits it at once. These calls allocate; they are not part of playing.
 */
export class Library {
  setup: Setup = { bank: null, controllers: [], defaultKeySwitch: null };
  own = new LiveProgram([]);
  private programs = new Map([[OWN_PRESET, this.own]]);
  private readonly staged = new Map<number, LiveProgram>();
  private readonly sources = new Map<string, Source>();
  /** No zone has these any more, but a note may still be sounding from them. */
  private retired: Source[] = [];
  private readonly arena: Arena;

  constructor(
    private readonly heap: Heap,
    private readonly voices: VoicePool,
    private readonly onSetup: SetupListener,
  ) {
    this.arena = new Arena(heap);
  }

  /** Until a preset is ready, its notes play on the instrument's own zones. */
  programOf(preset: number): LiveProgram {
    return this.programs.get(preset) ?? this.own;
  }

  /** Returns false if so much more cannot fit beside what is loaded. */
  makeRoom(words: Words): boolean {
    this.freeUnheardSources();
    if (this.arena.usedWords + words > ARENA_CAPACITY) return false;
    this.arena.expect(words);
    return true;
  }

  addSource(key: string, { sampleRate, channelCount, unrolling }: SourceSpec): void {
    const { body, tail, toRight, words } = layoutOf(unrolling, channelCount);
    const address = this.arena.allocate(words);
    this.sources.set(key, { body, tail, toRight, words, address, sampleRate, unrolling });
  }

  /** Returns the piece for reuse: dropped here, it would be garbage on the audio thread. */
  writeSource(key: string, offset: Words, piece: Float32Array): Float32Array {
    this.heap.floats.set(piece, found(this.sources, key).address + offset);
    return piece;
  }

  beginProgram(preset: number, curves: Curve[]): void {
    this.staged.set(preset, new LiveProgram(curves));
  }

  addZones(preset: number, entries: ZoneEntry[]): void {
    const program = found(this.staged, preset);
    for (const entry of entries) {
      if (typeof entry === 'string') program.add(found(found(this.programs, preset).byId, entry));
      else
        program.add(new LiveZone(entry.zone, found(this.sources, entry.sourceKey), program.curves, preset));
    }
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
    for (const [key, source] of this.sources) {
      if (inUse.has(source)) continue;
      this.sources.delete(key);
      this.retired.push(source);
    }
  }

  /** The last resort, for an instrument that cannot fit beside the present one. */
  clear(): void {
    this.voices.cutAll();
    this.beginProgram(OWN_PRESET, []);
    this.commit([OWN_PRESET], this.setup);
  }

  private freeUnheardSources(): void {
    const heard = new Set(this.voices.all.slice(0, this.voices.count).map((voice) => voice.zone.source));
    this.arena.free(this.retired.filter((source) => !heard.has(source)));
    this.retired = this.retired.filter((source) => heard.has(source));
  }
}
