// What a region says about other voices, and about the pedals.
import { EXPONENTIAL } from '../../instrument/voice';
import { isStruck, type Pedal, type VoiceLimit, type Zone } from '../../instrument/zone';
import { LONGEST_SECONDS, readCurve } from './envelopes';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';

export const FAST_CHOKE_SECONDS = 0.006;
/** An exponential fall that is quicker than this would click, so it is a straight one. */
export const SHORTEST_CURVED_CHOKE_SECONDS = 0.015;
const LINEAR_OFF_CURVE = -1;
const LARGEST_GROUP = 2 ** 31 - 1;
const MOST_VOICES = 1024;
/** A pedal is down as soon as it leaves its rest. */
export const PEDAL_THRESHOLD = 0.5;
export const SWITCH = { on: true, off: false };

const groupOf = (opcodes: Opcodes): number => opcodes.integer('group', -LARGEST_GROUP, LARGEST_GROUP) ?? 0;

function readPedal(opcodes: Opcodes, name: string, usualController: number): Pedal | null {
  const controller = opcodes.integer(`${name}_cc`, 0, 511) ?? usualController;
  const threshold = Math.max(PEDAL_THRESHOLD, opcodes.number(`${name}_lo`, 0, 127) ?? 0);
  return (opcodes.choice(`${name}_sw`, SWITCH) ?? true) && controller < 128
    ? { controller, threshold }
    : null;
}

function readChoke(opcodes: Opcodes): Pick<Zone, 'chokeSeconds' | 'chokeCurve'> {
  const seconds = opcodes.number('off_time', 0, LONGEST_SECONDS) ?? FAST_CHOKE_SECONDS;
  const byMode = opcodes.choice('off_mode', { fast: FAST_CHOKE_SECONDS, normal: null, time: seconds });
  const chokeSeconds = byMode === undefined ? seconds : byMode;
  const isStraight =
    opcodes.integer('off_curve', -2, 10) === LINEAR_OFF_CURVE ||
    (chokeSeconds ?? 0) < SHORTEST_CURVED_CHOKE_SECONDS;
  const curve = readCurve(opcodes, 'off_shape') ?? EXPONENTIAL;
  return { chokeSeconds, chokeCurve: isStraight ? 0 : curve };
}

/** `polyphony` limits the regions under its header or, where that header has a `group`, all regions of the group. */
export class Pools {
  private readonly numbers = new Map<Opcodes | number, number>();
  private readonly voicesOfGroup = new Map<number, number>();

  constructor(regions: Region[]) {
    for (const { opcodes } of regions) {
      for (const [scope, voices] of this.statedFor(opcodes))
        if (typeof scope === 'number') this.voicesOfGroup.set(scope, voices);
    }
  }

  limitsOf(opcodes: Opcodes): VoiceLimit[] {
    const group = groupOf(opcodes);
    const limits = new Map(this.statedFor(opcodes));
    const voices = this.voicesOfGroup.get(group);
    if (voices !== undefined && !limits.has(group)) limits.set(group, voices);
    return [...limits].map(([scope, voices]) => {
      if (!this.numbers.has(scope)) this.numbers.set(scope, this.numbers.size + 1);
      return { pool: this.numbers.get(scope) ?? 0, voices };
    });
  }

  /** From the top header down. */
  private statedFor(region: Opcodes): [scope: Opcodes | number, voices: number][] {
    return region.headersWith('polyphony').flatMap((header) => {
      const word = header.text('polyphony')?.toLowerCase() ?? '';
      if (/^legato_(high|low)/.test(word)) header.reject(`polyphony=${word} (the last key sounds)`);
      const voices = word.startsWith('legato_') ? 1 : header.integer('polyphony', 0, MOST_VOICES);
      const group = groupOf(header);
      return voices ? [[group !== 0 && group === groupOf(region) ? group : header, voices]] : [];
    });
  }
}

/**
 * `legato_last` over a whole library is the mono mode, which also returns to a key that is still held. Not where
 * notes fade into one another, or anything but a key's press starts a region: that mode would cut those short.
 */
export function isMono(regions: Region[], zones: Zone[]): boolean {
  const pool = zones[0].voiceLimits[0]?.pool;
  const isPlain = (zone: Zone): boolean =>
    isStruck(zone) &&
    (zone.chokeSeconds ?? Infinity) <= FAST_CHOKE_SECONDS &&
    zone.voiceLimits.length === 1 &&
    zone.voiceLimits[0].pool === pool;
  return regions.every(({ opcodes }) => opcodes.text('polyphony') === 'legato_last') && zones.every(isPlain);
}

export function readRules(opcodes: Opcodes, pools: Pools): Partial<Zone> {
  return {
    sustainPedal: readPedal(opcodes, 'sustain', 64),
    sostenutoPedal: readPedal(opcodes, 'sostenuto', 66),
    needsNote: !opcodes.choice('rt_dead', SWITCH),
    group: groupOf(opcodes),
    // Group 0 is every region that names none, and `off_by=0` is how converters say "by none".
    chokedBy: opcodes.integer('off_by', -LARGEST_GROUP, LARGEST_GROUP) || null,
    ...readChoke(opcodes),
    notePolyphony: opcodes.integer('note_polyphony', 0, 128) || null,
    sparesLouder: opcodes.choice('note_selfmask', SWITCH) ?? true,
    voiceLimits: pools.limitsOf(opcodes),
  };
}
