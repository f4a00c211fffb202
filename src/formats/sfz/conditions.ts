import { INPUT } from '../../instrument/modulation';
import { clamp, type MidiNote, type Range } from '../../instrument/units';
import {
  isRelease,
  type ControllerRange,
  type KeySwitch,
  type Trigger,
  type Zone,
} from '../../instrument/zone';
import { isCounting, type Controls } from './controls';
import { EXTENDED } from './opcode-names';
import type { Opcodes } from './opcodes';
import type { Region } from './parse';

/** What decides whether a note plays a zone. */
export type Conditions = Pick<
  Zone,
  'keys' | 'velocities' | 'trigger' | 'sequence' | 'random' | 'keySwitch' | 'controllerRanges' | 'startedBy'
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
function readRangeEnds(opcodes: Opcodes, end: string): Map<number, number> {
  const values = opcodes.numbers(`${end}cc`, -127, 127);
  for (const [number, value] of opcodes.numbers(`${end}hdcc`, -1e6, 1e6)) {
    const share = number === EXTENDED.bipolarRandom || number === EXTENDED.bend ? (value + 1) / 2 : value;
    values.set(number, isCounting(number) ? value : 127 * clamp(share, 0, 1));
  }
  return values;
}

function readRanges(opcodes: Opcodes, prefix: '' | 'on_'): Map<number, Range> {
  const [lows, highs] = (['lo', 'hi'] as const).map((end) => {
    const values = readRangeEnds(opcodes, prefix + end);
    if (prefix) return values;
    for (const name of ['chanaft', 'polyaft'] as const) {
      const pressure = opcodes.number(end + name, 0, 127);
      if (pressure !== undefined) values.set(EXTENDED[name], pressure);
    }
    const bend = opcodes.number(`${end}bend`, -8192, 8191);
    return bend === undefined ? values : values.set(EXTENDED.bend, Math.floor(64 + bend / 128));
  });
  const numbers = new Set([...lows.keys(), ...highs.keys()]);
  const rangeOf = (number: number): Range => [
    lows.get(number) ?? (number === EXTENDED.keyStep ? -127 : 0),
    highs.get(number) ?? (number === EXTENDED.heldSeconds ? 1e6 : 127),
  ];
  return new Map([...numbers].map((number) => [number, rangeOf(number)]));
}

/** The gate is 0 or 127, where the engine counts keys. */
const asKeyCount = ([low, high]: Range): Range => [low > 0 ? 1 : 0, high < 127 ? 0 : 127];

/** `null` if a range can never be met. */
function readControllerRanges(opcodes: Opcodes, controls: Controls): ControllerRange[] | null {
  const ranges: ControllerRange[] = [];
  for (const [number, range] of readRanges(opcodes, '')) {
    if (range[0] > range[1]) return null;
    if (range[0] <= 0 && range[1] === 127 && number !== EXTENDED.keyStep) continue;
    const controller = controls.sourceOf(number);
    if (controller !== undefined)
      ranges.push({ controller, range: number === EXTENDED.gate ? asKeyCount(range) : range });
    else if (controls.startOf(number) < range[0] || controls.startOf(number) > range[1]) return null;
  }
  const programs: Range = [opcodes.integer('loprog', 0, 127) ?? 0, opcodes.integer('hiprog', 0, 127) ?? 127];
  if (programs[0] > 0 || programs[1] < 127) ranges.push({ controller: INPUT.program, range: programs });
  const [low = 1, high = 16] = ['lochan', 'hichan'].map((name) => opcodes.integer(name, 1, 16));
  if (low > 1 || high < 16) ranges.push({ controller: INPUT.channel, range: [low - 1, high - 1] });
  return ranges;
}

/** `null` for a region that keys start. An end of −1 is how converters say so. */
function readStartedBy(opcodes: Opcodes, controls: Controls): ControllerRange[] | null {
  const stated = [...readRanges(opcodes, 'on_')].filter(
    ([, range]) => range[1] >= 0 && (range[0] >= 0 || range[1] < 127),
  );
  if (stated.length === 0) return null;
  return stated.flatMap(([number, range]) => {
    const controller = controls.sourceOf(number);
    return controller === undefined ? [] : { controller, range };
  });
}

/** `null` for a region that nothing can play. */
export function readConditions(region: Region, controls: Controls): Conditions | null {
  const { opcodes, keyOffset } = region;
  const trigger = opcodes.choice('trigger', TRIGGERS) ?? 'attack';
  const stated = readStartedBy(opcodes, controls);
  const startedBy = isRelease({ trigger }) ? null : stated;
  const [lowKey, highKey] = [opcodes.note('lokey'), opcodes.note('hikey')];
  const hasNoKey = highKey === -1;
  const keys: Range = [
    lowKey === undefined || hasNoKey ? 0 : Math.max(0, lowKey + keyOffset),
    highKey === undefined || hasNoKey ? 127 : Math.min(127, highKey + keyOffset),
  ];
  const velocities: Range = [opcodes.integer('lovel', 1, 128) ?? 1, opcodes.integer('hivel', 0, 127) ?? 127];
  const random: Range = [opcodes.number('lorand', 0, 1) ?? 0, opcodes.number('hirand', 0, 1) ?? 1];
  const position = opcodes.integer('seq_position', 1, 100) ?? 1;
  const length = opcodes.integer('seq_length', 1, 100) ?? 1;
  const controllerRanges = readControllerRanges(opcodes, controls);
  const isEmpty =
    (startedBy ? startedBy.length === 0 : hasNoKey) ||
    [keys, velocities, random].some(([low, high]) => low > high);
  if (isEmpty || !controllerRanges) return null;
  return {
    keys,
    velocities,
    trigger: startedBy ? 'controller' : trigger,
    sequence: { position, length },
    random,
    keySwitch: readKeySwitch(region, keys),
    controllerRanges,
    startedBy: startedBy ?? [],
  };
}
