import { clamp, type MidiNote, type Range } from '../../instrument/units';
import type { KeySwitch, Trigger, Zone } from '../../instrument/zone';
import type { Controls } from './controls';
import { EXTENDED } from './opcode-names';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';

/** What decides whether a note plays a zone. */
export type Conditions = Pick<
  Zone,
  'keys' | 'velocities' | 'trigger' | 'sequence' | 'random' | 'keySwitch' | 'controllerRanges'
>;

const TRIGGERS: Record<string, Trigger> = {
  attack: 'attack',
  release: 'release',
  release_key: 'release-key',
  first: 'first',
  legato: 'legato',
};

/** The key that an opcode names, moved by the control header's offsets. */
export function keyAt({ opcodes, keyOffset }: Region, name: string): MidiNote | undefined {
  const note = opcodes.note(name);
  return note === undefined || note < 0 ? undefined : clamp(note + keyOffset, 0, 127);
}

function readKeySwitch(region: Region, played: Range): KeySwitch | null {
  const keyOf = (name: string): MidiNote | null => keyAt(region, `sw_${name}`) ?? null;
  const [low, high, last, lowLast, highLast] = ['lokey', 'hikey', 'last', 'lolast', 'hilast'].map(keyOf);
  const [down, up, previous] = ['down', 'up', 'previous'].map(keyOf);
  const lasts = (last === null ? [lowLast, highLast] : [last]).filter((key) => key !== null);
  const named = [...lasts, down, up].filter((key) => key !== null);
  if (named.length === 0) return previous === null ? null : { keys: null, last: null, down, up, previous };

  const span = (keys: number[]): Range => [Math.min(...keys), Math.max(...keys)];
  const declared = span([low ?? named[0], high ?? named[0], ...named]);
  // Some libraries declare the whole keyboard, which must not silence the keys that they play.
  const hidesZone = declared[0] <= played[0] && declared[1] >= played[1];
  const keys = hidesZone ? span(named) : declared;
  return { keys, last: lasts.length > 0 ? span(lasts) : null, down, up, previous };
}

/** One end of the range of each controller that has one, by its SFZ number. */
function readRangeEnds(opcodes: Opcodes, end: 'lo' | 'hi'): Map<number, number> {
  const values = opcodes.numbers(`${end}cc`, 0, 127);
  for (const [number, value] of opcodes.numbers(`${end}hdcc`, 0, 1)) values.set(number, value * 127);
  const pressure = opcodes.number(`${end}chanaft`, 0, 127);
  if (pressure !== undefined) values.set(EXTENDED.chanaft, pressure);
  const bend = opcodes.number(`${end}bend`, -8192, 8191);
  if (bend !== undefined) values.set(EXTENDED.bend, Math.floor(64 + bend / 128));
  return values;
}

/** `null` if a range can never be met. */
function readControllerRanges(opcodes: Opcodes, controls: Controls): Zone['controllerRanges'] | null {
  const [lows, highs] = [readRangeEnds(opcodes, 'lo'), readRangeEnds(opcodes, 'hi')];
  const ranges: Zone['controllerRanges'] = [];
  for (const number of new Set([...lows.keys(), ...highs.keys()])) {
    const range: Range = [lows.get(number) ?? 0, highs.get(number) ?? 127];
    if (range[0] > range[1]) return null;
    if (range[0] === 0 && range[1] === 127) continue;
    const controller = controls.sourceOf(number);
    if (controller === undefined) {
      if (controls.startOf(number) < range[0] || controls.startOf(number) > range[1]) return null;
    } else if (number <= EXTENDED.chanaft) ranges.push({ controller, range });
    else opcodes.reject(`locc${number}`);
  }
  return ranges;
}

/** `null` for a region that no key can play. */
export function readConditions(region: Region, controls: Controls): Conditions | null {
  const { opcodes, keyOffset } = region;
  // These wait for a controller: a pedal's thump, say. Played by every key they would be wrong.
  if (['on_locc', 'on_hicc', 'start_locc', 'start_hicc'].some((family) => opcodes.texts(family).size > 0)) {
    opcodes.reject('on_loccN (regions that a controller starts)');
    return null;
  }
  const channels = [opcodes.integer('lochan', 1, 16) ?? 1, opcodes.integer('hichan', 1, 16) ?? 16];
  if (channels[0] > 1 || channels[1] < 16)
    opcodes.reject('lochan and hichan (every channel plays every region)');
  const [lowKey, highKey] = [opcodes.note('lokey'), opcodes.note('hikey')];
  const keys: Range = [
    lowKey === undefined ? 0 : Math.max(0, lowKey + keyOffset),
    highKey === undefined ? 127 : Math.min(127, highKey + keyOffset),
  ];
  const velocities: Range = [opcodes.integer('lovel', 1, 128) ?? 1, opcodes.integer('hivel', 0, 127) ?? 127];
  const random: Range = [opcodes.number('lorand', 0, 1) ?? 0, opcodes.number('hirand', 0, 1) ?? 1];
  const position = opcodes.integer('seq_position', 1, 100) ?? 1;
  const length = opcodes.integer('seq_length', 1, 100) ?? 1;
  const controllerRanges = readControllerRanges(opcodes, controls);
  const isEmpty = highKey === -1 || [keys, velocities, random].some(([low, high]) => low > high);
  if (isEmpty || !controllerRanges) return null;
  return {
    keys,
    velocities,
    trigger: opcodes.choice('trigger', TRIGGERS) ?? 'attack',
    sequence: { position, length },
    random,
    keySwitch: readKeySwitch(region, keys),
    controllerRanges,
  };
}
