// The effects that each voice can take by itself: filters and gain. Being linear, they sound the same there as on the mix.
import { decibels } from '../../../dsp/decibels';
import { plainFilter, VOICE_LIMITS, type FilterType } from '../../../instrument/voice';
import { canBe, isOn, mapDial, type Dial } from '../controls/dial';
import type { Attribute } from '../controls/properties';
import type { Element } from '../element';
import { modulate } from './modulators';
import type { Wires } from './wires';

/** By the guide, `lowpass_4pl` is only an older name, and has two poles too. */
const FILTERS = new Map<string | undefined, FilterType>([
  ['lowpass', 'lowpass'],
  ['lowpass_4pl', 'lowpass'],
  ['lowpass_1pl', 'lowpass'],
  ['highpass', 'highpass'],
  ['bandpass', 'bandpass'],
  ['notch', 'notch'],
  ['peak', 'peak'],
]);
export const OPEN_HZ = 22_000;
/** A filter that is switched off moves this far, out of hearing. */
const BYPASS_CENTS = 14_400;
const LOWEST_HZ = 10;

export const isPerVoice = (effect: Element): boolean =>
  effect.word('type') === 'gain' || FILTERS.has(effect.word('type'));

export const decibelsOf = (gain: number): number => decibels(Math.max(1e-7, gain));
const resonanceDbOf = (q: number): number => decibelsOf(q * Math.SQRT2);

function addGain(effect: Element, enabled: Dial, wires: Wires): void {
  const isLinear = effect.word('levelUnit') === 'linear';
  const level = wires.board.own(effect, 'level', +isLinear);
  const of = isLinear ? decibelsOf : Number;
  if (enabled.turned) wires.route('gainDb', [enabled, mapDial(level, of)]);
  else wires.amplify(mapDial(level, (value) => 10 ** (of(value) / 20)));
  modulate(effect, 'level', level.value, wires, { target: 'gainDb', of });
}

function addFilter(effect: Element, type: FilterType, enabled: Dial, wires: Wires): void {
  const { board, lists } = wires;
  if (lists.stages.length === VOICE_LIMITS.sections)
    return board.leftOut.add(`filters after the ${VOICE_LIMITS.sections}th`);
  if (type === 'bandpass' && !board.saved(enabled)) return;
  const id = `filter${lists.stages.length}`;
  const routeCount = lists.routes.length;
  const isBand = type === 'peak' || type === 'notch';
  const frequency = board.own(effect, 'frequency', isBand ? 10_000 : OPEN_HZ);
  const sharpness: Attribute = isBand ? 'q' : 'resonance';
  const q = board.own(effect, sharpness, 0.7);
  const filter = plainFilter(
    id,
    type,
    wires.follow(`${id}.frequencyHz`, frequency),
    wires.follow(`${id}.resonanceDb`, mapDial(q, resonanceDbOf)),
  );
  const base = Math.max(LOWEST_HZ, frequency.value);
  const inCents = (hertz: number): number => 1200 * Math.log2(Math.max(LOWEST_HZ, hertz));
  modulate(
    effect,
    'frequency',
    base,
    wires,
    { target: `${id}.frequencyHz`, of: Number },
    { target: `${id}.cutoffCents`, of: inCents },
  );
  modulate(effect, sharpness, q.value, wires, { target: `${id}.resonanceDb`, of: resonanceDbOf });
  if (type === 'peak') {
    const gain = board.own(effect, 'gain', 1);
    if (enabled.turned) wires.route(`${id}.gainDb`, [enabled, mapDial(gain, decibelsOf)]);
    else filter.gainDb = wires.follow(`${id}.gainDb`, mapDial(gain, decibelsOf));
    modulate(effect, 'gain', gain.value, wires, { target: `${id}.gainDb`, of: decibelsOf });
  } else if (enabled.turned && type !== 'bandpass') {
    const away = type === 'highpass' ? -BYPASS_CENTS : BYPASS_CENTS;
    wires.route(`${id}.cutoffCents`, [mapDial(enabled, (on) => (on ? 0 : away))]);
  }
  const isOpen =
    type === 'lowpass' && frequency.value >= OPEN_HZ && q.value <= 1 && lists.routes.length === routeCount;
  if (!isOpen) lists.stages.push({ ...filter, poles: effect.word('type') === 'lowpass_1pl' ? 1 : 2 });
}

/** 1 where it is on, and 0 where it is off. */
export const switchOf = (element: Element, { board }: Pick<Wires, 'board'>): Dial =>
  mapDial(board.own(element, 'enabled', 1), (value) => +isOn(value));

export function addVoiceEffect(effect: Element, wires: Wires): void {
  const enabled = switchOf(effect, wires);
  if (!canBe(enabled, isOn)) return;
  const type = FILTERS.get(effect.word('type'));
  if (type) addFilter(effect, type, enabled, wires);
  else addGain(effect, enabled, wires);
}
