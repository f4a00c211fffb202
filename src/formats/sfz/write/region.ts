import type { Instrument } from '../../../instrument/instrument';
import { INPUT, type Route } from '../../../instrument/modulation';
import { clamp, type Frames } from '../../../instrument/units';
import { isRelease, type Zone } from '../../../instrument/zone';
import { LOOP_MODES, LOOP_TYPES, SHORTEST_FADE_SECONDS } from '../playback';
import { LOUDEST_DB, QUIETEST_DB } from '../zone';
import { putConditions, putRules } from './conditions';
import { writeLists, type WrittenLists } from './voice/lists';
import type { Shared } from './voice/routing';
import { cornersOf, nameIn, put, type Opcodes } from './values';

/** A zone as it plays its exported file. */
export interface PlacedZone extends Zone {
  path: string;
  frames: Frames;
  sampleRate: number;
}

export interface Region {
  zone: PlacedZone;
  /** Which sample it plays on which keys. These always stand in the region itself. */
  own: Opcodes;
  opcodes: Opcodes;
  /** Equal for regions whose envelopes, filters and modulations are. */
  voice: string;
}

function putKeys(own: Opcodes, { keys, trigger, startedBy }: Zone, centre: number): void {
  const hasKey =
    trigger !== 'controller' || startedBy.some(({ controller }) => controller === INPUT.keyPressure);
  const [low, high] = hasKey ? [Math.ceil(keys[0]), Math.floor(keys[1])] : [-1, -1];
  if (low === centre && high === centre) return put(own, 'key', centre);
  put(own, 'lokey', low);
  put(own, 'hikey', high);
  put(own, 'pitch_keycenter', centre);
}

function putPitch(opcodes: Opcodes, zone: Zone, cents: number): void {
  const semitones = clamp(Math.trunc(Number((cents / 100).toFixed(8))), -127, 127);
  put(opcodes, 'transpose', semitones, 0);
  put(opcodes, 'tune', Number((cents - 100 * semitones).toFixed(6)), 0);
  put(opcodes, 'pitch_keytrack', zone.keyTrackingCents, 100);
  const { up = 200, down = -200 } = zone.bendCents ?? {};
  put(opcodes, 'bend_up', up, 200);
  put(opcodes, 'bend_down', down, -200);
}

/** SFZ names the last frame, of the sample as of the loop. */
function putPlayback(opcodes: Opcodes, zone: PlacedZone, startFrames: Frames, { losses }: Shared): void {
  const { start, end, loop, loopMode, loopRepeats } = zone;
  put(opcodes, 'offset', Math.min(end - 1, start + Math.round(startFrames)), 0);
  put(opcodes, 'end', end - 1, zone.frames - 1);
  if (zone.endFade > 0)
    put(opcodes, 'sample_fadeout', Math.max(SHORTEST_FADE_SECONDS, zone.endFade / zone.sampleRate));
  const ignoresKey = loopMode === 'one-shot' || isRelease(zone);
  if (ignoresKey && loopRepeats !== null) {
    const isWhole =
      loop.start === start && loop.end === end && loop.type === 'forward' && zone.loopCrossfade === 0;
    if (!isWhole) losses.add('The loop of a one-shot: all of its sample repeats.');
    put(opcodes, 'count', loopRepeats + 1);
  }
  put(opcodes, 'loop_mode', nameIn(LOOP_MODES, loopMode) ?? null);
  if (ignoresKey || loopMode === 'off') return;
  put(opcodes, 'loop_start', loop.start);
  put(opcodes, 'loop_end', loop.end - 1);
  put(opcodes, 'loop_type', nameIn(LOOP_TYPES, loop.type) ?? null, 'forward');
  put(opcodes, 'loop_crossfade', zone.loopCrossfade / zone.sampleRate, 0);
  put(opcodes, 'loop_count', loopRepeats);
}

export class RegionWriter {
  private readonly known = new Map<Route[], { zone: Zone; lists: WrittenLists; voice: string }>();
  private readonly groupOfZero: number;

  constructor(
    private readonly instrument: Instrument,
    private readonly shared: Shared,
  ) {
    const { zones } = instrument;
    const last = zones.reduce((most, zone) => Math.max(most, zone.group, zone.chokedBy ?? 0), 0);
    this.groupOfZero = zones.some(({ chokedBy }) => chokedBy === 0) ? last + 1 : 0;
  }

  regionOf(zone: PlacedZone): Region {
    const { lists, voice } = this.listsOf(zone);
    const [own, opcodes]: Opcodes[] = [new Map(), new Map()];
    const centre = clamp(Math.round(zone.root), 0, 127);
    putKeys(own, zone, centre);
    // Last, since a path with spaces runs to the end of its line.
    put(own, 'sample', zone.path);
    putConditions(opcodes, zone, this.instrument.keyLabels);
    // What a controller starts sounds at its root, wherever that is.
    const offRoot = own.get('hikey') === '-1' ? 0 : (centre - zone.root) * zone.keyTrackingCents;
    putPitch(opcodes, zone, zone.tuneCents + lists.tuneCents + offRoot);
    this.putLevel(opcodes, zone, lists);
    putPlayback(opcodes, zone, lists.startFrames, this.shared);
    putRules(opcodes, zone, this.groupOfZero);
    return { zone, own, opcodes: new Map([...opcodes, ...lists.opcodes]), voice };
  }

  private putLevel(opcodes: Opcodes, zone: Zone, lists: WrittenLists): void {
    const gainDb = zone.gainDb + lists.gainDb;
    if (gainDb > LOUDEST_DB) this.shared.losses.add(`A level of more than +${LOUDEST_DB} dB.`);
    put(opcodes, 'volume', Number(clamp(gainDb, QUIETEST_DB, LOUDEST_DB).toFixed(5)), 0);
    put(opcodes, 'pan', 100 * lists.pan, 0);
    put(opcodes, 'amp_veltrack', 100 * lists.velocityTracking, 100);
    if (zone.velocityCurve === null) return;
    const curve = this.shared.curves[zone.velocityCurve];
    for (const velocity of cornersOf(curve)) put(opcodes, `amp_velcurve_${velocity}`, curve[velocity]);
  }

  /** Written once for all the zones that share their lists, as those of a library do. */
  private listsOf(zone: Zone): { lists: WrittenLists; voice: string } {
    const entry = this.known.get(zone.routes);
    const fields = ['sources', 'stages', 'pan', 'velocityTracking'] as const;
    if (entry && fields.every((field) => entry.zone[field] === zone[field])) return entry;
    const lists = writeLists(zone, this.shared);
    const written = { zone, lists, voice: String([...lists.opcodes]) };
    this.known.set(zone.routes, written);
    return written;
  }
}
