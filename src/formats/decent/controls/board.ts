// A preset's numbers, as its attributes have them and its controls set them.
import type { ControllerSetting, KeyLabel } from '../../../instrument/instrument';
import type { MidiNote, Range } from '../../../instrument/units';
import type { Element } from '../element';
import type { LeftOut } from '../left-out';
import type { Tally } from '../limits';
import { Chains } from './chains';
import { bindingsOf, byPosition, positionOf, type Control } from './control';
import { Controllers, type Setters } from './controllers';
import type { Dial } from './dial';
import { readControllers, readKeys, swallowsKeys } from './midi';
import { controlsOf } from './panel';
import { PROPERTIES, within, type Attribute, type Property } from './properties';
import { attributeSetBy, isForPanel, Row, type Parts } from './targets';
import { isBare, translationOf } from './translation';

/** A binding of a modulator, which moves a number for the length of a note. */
export interface Modulation {
  modulator: Element;
  binding: Element;
}

interface Slot {
  setters: Setters;
  /** What the panel sets it to as the preset loads. */
  atLoad?: number;
  modulations: Modulation[];
  /** By the value that it has where nothing else gives one. */
  dials: Map<number, Dial>;
}

/** What a binding that names no range sends. Volumes and amounts are also set from knobs of 0 to 100. */
function bareRangeOf({ kind, range }: Control, binding: Element, { max }: Property): Range {
  const isPercentage = range[1] >= 100 && max <= 16 && isBare(binding);
  return kind === 'panel' && !isPercentage ? range : [range[0] / range[1], 1];
}

const setsSound = ({ bindings }: Control): boolean => bindings.some(({ binding }) => !isForPanel(binding));

export class Board {
  readonly keyLabels: KeyLabel[];
  readonly swallowedKeys: Set<MidiNote>;
  /** The MIDI controllers that the preset has bindings for. */
  readonly boundControllers: number[];
  private readonly slots = new Map<Element, Map<Attribute, Slot>>();
  private readonly controllers: Controllers;
  private readonly overruled = new Map<Element, Map<Attribute, boolean>>();

  constructor(
    readonly parts: Parts,
    readonly leftOut: LeftOut,
    readonly tally: Tally,
    namedControllers: number[],
  ) {
    const { root } = parts;
    const elements = root.all('ui', 'tab').flatMap(({ children }) => children);
    const undrawn = elements.filter(({ name }) => !/^(rectangle|line|image)$/.test(name));
    for (const { length } of [undrawn, root.all('midi', 'note'), parts.modulators.elements])
      tally.add('controls and modulators', length);
    const texts = elements.filter((element) => element.name === 'label' && element.text('text'));
    const controlsBy = new Map(elements.map((element) => [element, controlsOf(element, texts)]));
    const { listeners, menus, labels } = readKeys(parts);
    const wheels = readControllers(root);
    const panel = [...[...controlsBy.values()].flat(), ...menus];
    const row = new Row(elements, tally);
    const chains = new Chains(
      [...panel, ...wheels],
      listeners,
      (binding) => row.namedBy(binding, 'control').map((element) => controlsBy.get(element) ?? []),
      tally,
    );
    this.keyLabels = labels;
    this.swallowedKeys = new Set(listeners.flatMap(({ note, keys }) => (swallowsKeys(note) ? keys : [])));
    this.boundControllers = wheels.map(({ number }) => number ?? 0);
    this.controllers = new Controllers(
      panel,
      chains,
      new Set([...namedControllers, ...this.boundControllers]),
      tally,
    );

    const acting = [...panel, ...wheels].filter((control) => this.addBindings(control));
    for (const wheel of wheels)
      if (!acting.includes(wheel) && setsSound(wheel)) leftOut.addTurning(wheel.label);
    const needed = new Set(acting.flatMap((control) => [control, ...chains.moversOf(control).keys()]));
    for (const control of panel) if (needed.has(control)) this.controllers.assign(control);
    for (const modulator of [...parts.modulators.elements, ...root.all('midi', 'velocity')])
      for (const { binding } of bindingsOf(modulator))
        for (const { slot } of this.slotsOf(binding)) slot.modulations.push({ modulator, binding });
  }

  own(element: Element, attribute: Attribute, otherwise: number): Dial {
    const property = PROPERTIES[attribute];
    const slot = this.slots.get(element)?.get(attribute);
    const value = within(property, slot?.atLoad ?? property.read(element.text(attribute)) ?? otherwise);
    if (!slot) return { value };
    const dial = slot.dials.get(value) ?? { value, turned: this.turnedBy(slot.setters, value) };
    slot.dials.set(value, dial);
    return dial;
  }

  /** A sample's own, or else its group's, or else that of all groups. */
  inherited(sample: Element, attribute: Attribute, otherwise: number): Dial {
    return sample.levels.reduceRight<Dial>(
      (above, level) => {
        const isOverruling = level.parent?.levels.some((higher) => this.overrules(higher, attribute));
        const isGiven =
          this.isBound(level, attribute) || (!isOverruling && level.text(attribute) !== undefined);
        return isGiven ? this.own(level, attribute, above.value) : above;
      },
      { value: otherwise },
    );
  }

  /** For what cannot change while the instrument plays. */
  saved({ value, turned }: Dial): number {
    for (const label of turned?.labels ?? []) this.leftOut.addTurning(label);
    return value;
  }

  /** The same, on a controller over which its values lie in order. */
  sorted(dial: Dial): Dial {
    const control = this.controllers.controlOn(dial.turned?.controller);
    if (!control || !dial.turned) return dial;
    return { ...dial, turned: this.controllers.latch(new Map([[control, dial.turned.values]]), dial.value) };
  }

  isBound(element: Element, attribute: Attribute): boolean {
    return Boolean(this.slots.get(element)?.get(attribute)?.setters.size);
  }

  /** They count as played from then on. */
  takeModulations(element: Element, attribute: Attribute): Modulation[] {
    const modulations = this.slots.get(element)?.get(attribute)?.modulations ?? [];
    this.tally.add('modulations', modulations.length);
    for (const { binding } of modulations) this.leftOut.played.add(binding);
    return modulations;
  }

  /** Call last, with the controllers that zones and effects read. */
  settingsFor(heard: Set<number>): ControllerSetting[] {
    const { settings, idle } = this.controllers.settingsFor(heard);
    for (const { label } of idle.filter(setsSound)) this.leftOut.addTurning(label);
    return settings;
  }

  /** A knob for a level is meant to be heard, also where everything below has a value of its own. */
  private overrules(level: Element, attribute: Attribute): boolean {
    if (!this.isBound(level, attribute)) return false;
    const isCovered = ({ name, children }: Element): boolean =>
      !/^(sample|oscillator)$/.test(name) &&
      children.every((child) => child.text(attribute) ?? isCovered(child));
    const known = this.overruled.get(level) ?? new Map<Attribute, boolean>();
    this.overruled.set(level, known.set(attribute, known.get(attribute) ?? isCovered(level)));
    return known.get(attribute) === true;
  }

  private slotsOf(binding: Element): { slot: Slot; property: Property }[] {
    if (isForPanel(binding)) return [];
    return this.parts.targetsOf(binding).flatMap((target) => {
      const attribute = attributeSetBy(binding, target);
      if (!attribute) return [];
      const slots = this.slots.get(target) ?? new Map<Attribute, Slot>();
      const slot: Slot = slots.get(attribute) ?? { setters: new Map(), modulations: [], dials: new Map() };
      this.slots.set(target, slots.set(attribute, slot));
      return { slot, property: PROPERTIES[attribute] };
    });
  }

  /** Returns whether the control sets any number. */
  private addBindings(control: Control): boolean {
    let acts = false;
    for (const { binding, step } of control.bindings) {
      let sent: (number | undefined)[] | undefined;
      for (const { slot, property } of this.slotsOf(binding)) {
        if (!sent) {
          const translate = translationOf(
            binding,
            control.range,
            bareRangeOf(control, binding, property),
            property.read,
          );
          const values = control.steps.map((value, at) =>
            at === (step ?? at) ? translate(value) : undefined,
          );
          sent = byPosition(values.map((value) => value && within(property, value)));
        }
        const before = slot.setters.get(control);
        slot.setters.set(control, before ? sent.map((value, position) => value ?? before[position]) : sent);
        if (control.kind === 'panel' && binding.isOn('triggerOnLoad', true))
          slot.atLoad = sent[positionOf(control)] ?? slot.atLoad;
        acts = true;
      }
    }
    return acts;
  }

  /** A number follows the controller of its one knob. With several, or one that MIDI has yet to move, the last to move counts. */
  private turnedBy(all: Setters, value: number): Dial['turned'] {
    const setters: Setters = new Map([...all].filter(([{ number }]) => number !== null));
    const differs = (one: number | undefined): boolean => (one ?? value) !== value;
    if (![...setters.values()].some((values) => values.some(differs))) return undefined;
    const [[control, values]] = setters;
    const isPlain = setters.size === 1 && control.kind === 'panel' && !differs(values[positionOf(control)]);
    if (!isPlain) return this.controllers.latch(setters, value);
    return {
      controller: control.number ?? 0,
      values: values.map((one) => one ?? value),
      labels: [control.label],
    };
  }
}
