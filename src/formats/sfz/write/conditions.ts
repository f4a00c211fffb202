// When a region plays, and when it gives way.
import type { KeyLabel } from '../../../instrument/instrument';
import { INPUT } from '../../../instrument/modulation';
import type { Range } from '../../../instrument/units';
import { EXPONENTIAL } from '../../../instrument/voice';
import { isRelease, type ControllerRange, type Pedal, type Zone } from '../../../instrument/zone';
import { plainText } from '../../export/names';
import { isCounting } from '../controls';
import { EXTENDED } from '../opcode-names';
import { FAST_CHOKE_SECONDS, PEDAL_THRESHOLD, SHORTEST_CURVED_CHOKE_SECONDS } from '../rules';
import { controllerOf } from './voice/terms';
import { put, type Opcodes } from './values';

/** Inputs whose ranges have opcodes of their own, and how a value is written there. */
const NAMED: Record<number, [name: string, end: (value: number, isHigh: boolean) => number]> = {
  [INPUT.channelPressure]: ['chanaft', (value) => value],
  [INPUT.keyPressure]: ['polyaft', (value) => value],
  [INPUT.bend]: [
    'bend',
    (value, isHigh) => 128 * ((isHigh ? Math.floor(value) : Math.ceil(value)) - 64) + (isHigh ? 127 : 0),
  ],
  [INPUT.program]: ['prog', (value) => value],
  [INPUT.channel]: ['chan', (value) => value + 1],
};

function putRanges(opcodes: Opcodes, prefix: '' | 'on_', ranges: ControllerRange[]): void {
  const narrowest = new Map<number, Range>();
  for (const { controller, range } of ranges) {
    const [low, high] = narrowest.get(controller) ?? range;
    narrowest.set(controller, [Math.max(low, range[0]), Math.min(high, range[1])]);
  }
  for (const [source, range] of narrowest) {
    const isGate = !prefix && source === INPUT.keysDown && ['0,0', '1,127'].includes(String(range));
    const number = controllerOf(source, isGate) ?? EXTENDED.key;
    const [low, high] = source < 128 ? [Math.ceil(range[0]), Math.floor(range[1])] : range;
    const isFine = [low, high].some((value) => !Number.isInteger(value) || value > 127);
    for (const [end, value] of [
      ['lo', low],
      ['hi', high],
    ] as const) {
      if (!prefix && source in NAMED)
        put(opcodes, end + NAMED[source][0], NAMED[source][1](value, end === 'hi'));
      else if (!isFine || number === EXTENDED.bend) put(opcodes, `${prefix}${end}cc${number}`, value);
      else put(opcodes, `${prefix}${end}hdcc${number}`, isCounting(number) ? value : value / 127);
    }
  }
}

function putKeySwitch(opcodes: Opcodes, { keySwitch }: Zone, labels: KeyLabel[]): void {
  if (!keySwitch) return;
  const { keys, last, down, up, previous } = keySwitch;
  put(opcodes, 'sw_lokey', keys && keys[0]);
  put(opcodes, 'sw_hikey', keys && keys[1]);
  if (last && last[0] === last[1]) put(opcodes, 'sw_last', last[0]);
  else if (last) opcodes.set('sw_lolast', String(last[0])).set('sw_hilast', String(last[1]));
  put(opcodes, 'sw_down', down);
  put(opcodes, 'sw_up', up);
  put(opcodes, 'sw_previous', previous);
  put(opcodes, 'sw_label', plainText(labels.find(({ key }) => key === (last?.[0] ?? down))?.label ?? ''), '');
}

export function putConditions(opcodes: Opcodes, zone: Zone, labels: KeyLabel[]): void {
  const { trigger, velocities, sequence, random } = zone;
  put(opcodes, 'lovel', Math.max(1, Math.ceil(velocities[0])), 1);
  put(opcodes, 'hivel', Math.floor(velocities[1]), 127);
  if (trigger === 'controller') putRanges(opcodes, 'on_', zone.startedBy);
  else put(opcodes, 'trigger', trigger.replace('-', '_'), 'attack');
  put(opcodes, 'seq_length', sequence.length, 1);
  put(opcodes, 'seq_position', sequence.position, sequence.length > 1 ? undefined : 1);
  put(opcodes, 'lorand', random[0], 0);
  put(opcodes, 'hirand', random[1], 1);
  putRanges(opcodes, '', zone.controllerRanges);
  putKeySwitch(opcodes, zone, labels);
}

function putPedal(opcodes: Opcodes, name: string, pedal: Pedal | null, usualController: number): void {
  if (!pedal) return put(opcodes, `${name}_sw`, 'off');
  put(opcodes, `${name}_cc`, pedal.controller, usualController);
  put(opcodes, `${name}_lo`, pedal.threshold, PEDAL_THRESHOLD);
}

function putChoke(opcodes: Opcodes, { chokeSeconds, chokeCurve }: Zone): void {
  if (chokeSeconds === null) return put(opcodes, 'off_mode', 'normal');
  if (chokeSeconds === FAST_CHOKE_SECONDS) return;
  put(opcodes, 'off_mode', 'time');
  put(opcodes, 'off_time', chokeSeconds);
  if (chokeSeconds >= SHORTEST_CURVED_CHOKE_SECONDS && chokeCurve !== EXPONENTIAL)
    put(opcodes, 'off_shape', chokeCurve);
}

/** To SFZ, `off_by=0` is by no group, so `groupOfZero` stands in where a zone is choked by that one. */
export function putRules(opcodes: Opcodes, zone: Zone, groupOfZero: number): void {
  const { chokedBy, notePolyphony } = zone;
  putPedal(opcodes, 'sustain', zone.sustainPedal, 64);
  putPedal(opcodes, 'sostenuto', zone.sostenutoPedal, 66);
  if (zone.trigger === 'release' && !zone.needsNote) put(opcodes, 'rt_dead', 'on');
  if (isRelease(zone)) put(opcodes, 'rt_decay', zone.releaseDecayDbPerSecond, 0);
  put(opcodes, 'group', zone.group || groupOfZero, 0);
  put(opcodes, 'off_by', chokedBy === 0 ? groupOfZero : chokedBy);
  put(opcodes, 'note_polyphony', notePolyphony);
  if (notePolyphony !== null && !zone.sparesLouder) put(opcodes, 'note_selfmask', 'off');
  if (chokedBy !== null || notePolyphony !== null || zone.voiceLimits.length > 0) putChoke(opcodes, zone);
}
