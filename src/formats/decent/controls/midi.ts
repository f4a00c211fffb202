// The controllers and keys of a preset's <midi>.
import { groupBy } from '../../../instrument/group-by';
import type { KeyLabel } from '../../../instrument/instrument';
import { noteName } from '../../../instrument/note-name';
import type { MidiNote } from '../../../instrument/units';
import { noteIn, switchIn, type Element } from '../element';
import { bindingsOf, menuOf, POSITIONS, type Control } from './control';
import { shortened } from './labels';
import { isForPanel, parameterOf, type Parts } from './targets';

export const midiControl = (kind: Control['kind'], number: number): Control => ({
  kind,
  number,
  label: kind === 'key' ? noteName(number) : `Controller ${number}`,
  steps: POSITIONS,
  range: [0, 127],
  step: 0,
  bindings: [],
});

export function readControllers(root: Element): Control[] {
  const byNumber = groupBy(root.all('midi', 'cc'), (cc) => cc.number('number') ?? -1);
  return [...byNumber]
    .filter(([number]) => POSITIONS.includes(number))
    .map(([number, all]) => ({
      ...midiControl('controller', number),
      bindings: all.flatMap((cc) => bindingsOf(cc)),
    }));
}

/** One key, or a range such as "24-35". */
function keysOf(note: Element): MidiNote[] {
  const [low = NaN, high = low] = (note.text('note') ?? '').split(/(?<=\d)\s{0,9}-/, 2).map(noteIn);
  return POSITIONS.filter((key) => key >= low && key <= high);
}

/** A <note>: the keys that set it off, and the menu that it stands for a choice of, unless it only moves the panel. */
export interface KeyListener {
  note: Element;
  keys: MidiNote[];
  isOnRelease: boolean;
  choice?: { menu: Control; step: number };
}

const isSequence = (binding: Element): boolean => binding.word('type') === 'note_sequence';

/** A key whose sequence is left out plays its own note. */
export const swallowsKeys = (note: Element): boolean =>
  note.isOn('swallowNotes', false) && !note.all('binding').some(isSequence);

const ownBindings = (note: Element): Element[] =>
  bindingsOf(note)
    .map(({ binding }) => binding)
    .filter((binding) => !isForPanel(binding) && !isSequence(binding));

const AIMS = [
  'type',
  'level',
  'parameter',
  'position',
  'groupIndex',
  'effectIndex',
  'identifier',
  'tags',
  'groupTags',
];
const aimsOf = (note: Element): string =>
  String(
    ownBindings(note)
      .map((binding) => AIMS.map((name) => binding.word(name)).join(' '))
      .sort(),
  );

const isSwitch = (binding: Element): boolean => parameterOf(binding).endsWith('ENABLED');
const switchesOn = (binding: Element): boolean => switchIn(binding.text('translationValue')) === 1;

function nameOf(note: Element, parts: Parts): string | undefined {
  const binding = ownBindings(note).find((one) => isSwitch(one) && switchesOn(one));
  return binding && (parts.targetsOf(binding)[0]?.text('name') ?? binding.text('identifier'));
}

/** Whether pressing it would change nothing in the preset as it was saved. */
const isAsSaved = (note: Element, parts: Parts): boolean =>
  ownBindings(note).every(
    (binding) =>
      isSwitch(binding) &&
      parts.targetsOf(binding).every((target) => target.isOn('enabled', true) === switchesOn(binding)),
  );

/** Keys that set the same things are the choices of one menu, which the panel then shows. */
export function readKeys(parts: Parts): { listeners: KeyListener[]; menus: Control[]; labels: KeyLabel[] } {
  const listeners = parts.root
    .all('midi', 'note')
    .filter((note) => note.isOn('enabled', true))
    .map((note): KeyListener => ({
      note,
      keys: keysOf(note),
      isOnRelease: note.word('eventType') === 'note_off',
    }))
    .filter(({ keys }) => keys.length > 0);
  const labels = new Map<MidiNote, string>();
  const setting = listeners.filter(({ note }) => ownBindings(note).length > 0);
  const menus = [...groupBy(setting, ({ note }) => aimsOf(note)).values()].map((alike) => {
    const names = alike.map((listener) => {
      const [name, key] = [nameOf(listener.note, parts), listener.keys[0]];
      if (name) labels.set(key, shortened(name));
      return name ? `${shortened(name)} (${noteName(key)})` : noteName(key);
    });
    const notes = alike.map(({ note }) => note);
    const menu = menuOf(
      'Key switch',
      notes,
      names,
      0,
      notes.findIndex((note) => isAsSaved(note, parts)),
    );
    alike.forEach((listener, index) => {
      if (menu.steps.includes(index)) listener.choice = { menu, step: menu.steps.indexOf(index) };
    });
    return menu;
  });
  return { listeners, menus, labels: [...labels].map(([key, label]) => ({ key, label })) };
}
