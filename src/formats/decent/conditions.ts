// When a sample plays.
import { INPUT } from '../../instrument/modulation';
import { clamp, type Range } from '../../instrument/units';
import type { ControllerRange, Trigger, Zone } from '../../instrument/zone';
import type { Board } from './controls/board';
import { POSITIONS } from './controls/control';
import { isOn, mapDial } from './controls/dial';
import type { Attribute } from './controls/properties';
import { noteIn, type Element } from './element';
import { tagsOf } from './tags';

export type Conditions = Pick<
  Zone,
  'keys' | 'velocities' | 'trigger' | 'controllerRanges' | 'startedBy' | 'keySwitch'
>;

const TRIGGERS = new Map<string | undefined, Trigger>([
  ['release', 'release'],
  ['first', 'first'],
  ['legato', 'legato'],
  ['continuous', 'first'],
]);

/** The stretches of positions that pass a test. */
function runsOf(test: (position: number) => boolean): Range[] {
  const runs: Range[] = [];
  for (const position of POSITIONS.filter(test)) {
    const last = runs.at(-1);
    if (last?.[1] === position - 1) last[1] = position;
    else runs.push([position, position]);
  }
  return runs;
}

/** Those of `loCC64` and `hiCC64`, or with the prefix "on" of `onLoCC64` and `onHiCC64`. −1 turns one off. */
function controllerRangesOf(sample: Element, prefix: '' | 'on'): ControllerRange[] {
  const pattern = prefix ? /^on(?:lo|hi)cc(\d+)$/ : /^(?:lo|hi)cc(\d+)$/;
  const names = sample.levels.flatMap(({ attributes }) => [...attributes.keys()]);
  const numbers = new Set(names.flatMap((name) => pattern.exec(name)?.slice(1).map(Number) ?? []));
  return [...numbers].flatMap((controller) => {
    const [low = 0, high = 127] = ['lo', 'hi'].map((end) => {
      const name = `${prefix}${end}CC${controller}`;
      return sample.giving(name).number(name);
    });
    return controller > 127 || high < 0 ? [] : { controller, range: [Math.max(0, low), high] };
  });
}

/** Of the switches on its group and its tags. `null` if one of them is off for good. */
function switchRangesOf(sample: Element, board: Board): ControllerRange[] | null {
  const ranges: ControllerRange[] = [];
  for (const element of [...sample.levels, ...tagsOf(sample).map((tag) => board.parts.tag(tag))]) {
    const dial = mapDial(board.own(element, 'enabled', 1), (value) => +isOn(value));
    const runsIn = ({ turned } = dial): Range[] =>
      turned ? runsOf((position) => turned.values[position] === 1) : [];
    const ordered = runsIn().length > 1 ? board.sorted(dial) : dial;
    const [range] = runsIn(ordered);
    if (ordered.turned && range) ranges.push({ controller: ordered.turned.controller, range });
    else if (!board.saved(dial)) return null;
  }
  return ranges;
}

/** There is one for each zone that the sample needs: none if it can never play. */
export function conditionsOf(sample: Element, board: Board): Conditions[] {
  const read = (name: Attribute, otherwise: number): number =>
    Math.round(board.saved(board.inherited(sample, name, otherwise)));
  const switches = switchRangesOf(sample, board);
  const velocities: Range = [Math.max(1, read('loVel', 0)), read('hiVel', 127)];
  const startedBy = controllerRangesOf(sample, 'on');
  if (!switches || (velocities[0] > velocities[1] && startedBy.length === 0)) return [];
  const interval = sample.giving('legatoInterval').number('legatoInterval');
  const controllerRanges = [...controllerRangesOf(sample, ''), ...switches];
  if (interval) controllerRanges.push({ controller: INPUT.keyStep, range: [interval, interval] });
  if (startedBy.length > 0) {
    const root = clamp(read('rootNote', 60), 0, 127);
    return [
      {
        keys: [root, root],
        velocities: [1, 127],
        trigger: 'controller',
        controllerRanges,
        startedBy,
        keySwitch: null,
      },
    ];
  }
  const word = sample.giving('trigger').word('trigger');
  if (word === 'continuous') board.leftOut.add('background sounds while no key is down');
  const trigger = TRIGGERS.get(word) ?? 'attack';
  const [low, high] = [read('loNote', 0), read('hiNote', 127)];
  const before = ['previousNotes', 'previousNote'].flatMap((name) =>
    sample.giving(name).list(name).map(noteIn),
  );
  const keySwitches = POSITIONS.filter((key) => before.includes(key)).map((previous) => ({
    ...{ keys: null, last: null, down: null, up: null },
    previous,
  }));
  return runsOf((key) => key >= low && key <= high && !board.swallowedKeys.has(key)).flatMap((keys) =>
    (keySwitches.length > 0 ? keySwitches : [null]).map((keySwitch) => ({
      ...{ keys, velocities, trigger, controllerRanges, startedBy, keySwitch },
    })),
  );
}
