// What a binding points at.
import { groupBy } from '../../../instrument/group-by';
import { Element } from '../element';
import type { Tally } from '../limits';
import { attributeFor, type Attribute } from './properties';

export const parameterOf = (binding: Element): string =>
  binding.text('parameter')?.toUpperCase().replace(/^FX_/, '') ?? '';

/** Its target is on the panel: a knob, a label or a picture. */
export const isForPanel = (binding: Element): boolean =>
  binding.word('level') === 'ui' || /^(control|labeled.knob)$/.test(binding.word('type') ?? '');

/** Elements of one kind, as bindings name them: by their place or by their tags. */
export class Row {
  private readonly byTag: Map<string, { element: Element }[]>;

  constructor(
    readonly elements: Element[],
    private readonly tally: Tally,
  ) {
    const tagged = elements.flatMap((element) => element.list('tags').map((tag) => ({ tag, element })));
    this.byTag = groupBy(tagged, ({ tag }) => tag);
  }

  /** `kind` begins the names of the attributes that say it best, as "group" does "groupIndex". */
  namedBy(binding: Element, kind: string): Element[] {
    const tags = binding.list(binding.text(`${kind}Tags`) ? `${kind}Tags` : 'tags');
    const tagged = tags.flatMap((tag) => this.byTag.get(tag) ?? []).map(({ element }) => element);
    this.tally.add('targets of bindings', Math.max(1, tagged.length));
    if (tagged.length > 0 || binding.text(`${kind}Tags`)) return [...new Set(tagged)];
    const place = binding.number(`${kind}Index`) ?? binding.number('position');
    if (place === undefined && tags.length > 0) return [];
    return this.elements.slice(place ?? 0, (place ?? 0) + 1);
  }
}

/** The parts of a preset that make its sound. */
export class Parts {
  readonly instrument: Element[];
  readonly groups: Row;
  readonly buses: Row;
  readonly modulators: Row;
  private readonly tags: Map<string, Element>;
  private readonly effectRows = new Map<Element, Row>();

  constructor(
    readonly root: Element,
    private readonly tally: Tally,
  ) {
    this.instrument = root.all('groups');
    this.groups = new Row(root.all('groups', 'group'), tally);
    this.buses = new Row(root.all('buses', 'bus'), tally);
    this.modulators = new Row(
      root.all('modulators').flatMap(({ children }) => children),
      tally,
    );
    this.tags = new Map(root.all('tags', 'tag').map((tag) => [tag.word('name') ?? '', tag]));
  }

  /** A tag need not be declared. */
  tag(name: string): Element {
    const tag = this.tags.get(name) ?? new Element('tag');
    this.tags.set(name, tag);
    return tag;
  }

  /** Of the root, a group or a bus. */
  effectsOf(owner: Element): Row {
    const row = this.effectRows.get(owner) ?? new Row(owner.all('effects', 'effect'), this.tally);
    this.tally.check('effects in one chain', row.elements.length);
    this.effectRows.set(owner, row);
    return row;
  }

  targetsOf(binding: Element): Element[] {
    const [type, level] = [binding.word('type'), binding.word('level')];
    if (type === 'modulator') return this.modulators.namedBy(binding, 'modulator');
    if (type === 'effect') return this.effectsNamedBy(binding, level);
    if (level === 'bus') return this.buses.namedBy(binding, 'bus');
    if (level === 'group') return this.groups.namedBy(binding, 'group');
    const tags = level === 'tag' ? binding.list(binding.text('identifier') ? 'identifier' : 'tags') : [];
    const targets =
      (level ?? 'instrument') === 'instrument' ? this.instrument : tags.map((name) => this.tag(name));
    this.tally.add('targets of bindings', targets.length);
    return targets;
  }

  /** `position` is the group's, unless that is named in another way. */
  private effectsNamedBy(binding: Element, level: string | undefined): Element[] {
    if (level !== 'group' && level !== 'bus') return this.effectsOf(this.root).namedBy(binding, 'effect');
    const row = level === 'group' ? this.groups : this.buses;
    const owners = row.namedBy(binding, level);
    const isOwnerNamed = [`${level}Index`, `${level}Tags`, 'tags'].some((name) => binding.text(name));
    // Tags that no group has are those of effects, in any group.
    if (binding.text('tags') ? owners.length === 0 : !isOwnerNamed && binding.text('effectTags'))
      return row.elements.flatMap((owner) => this.effectsOf(owner).namedBy(binding, 'effect'));
    const place = binding.number('effectIndex') ?? (isOwnerNamed ? binding.number('position') : 0) ?? 0;
    return owners.flatMap((owner) => {
      const effects = this.effectsOf(owner);
      return binding.text('effectTags')
        ? effects.namedBy(binding, 'effect')
        : effects.elements.slice(place, place + 1);
    });
  }
}

/** DecentSampler saves what a knob has set in attributes of its own, which act beside `volume` and `pan`. */
export function attributeSetBy(binding: Element, target: Element): Attribute | undefined {
  const attribute = attributeFor(parameterOf(binding));
  const isAll = target.name === 'groups';
  if (!isAll && target.name !== 'group') return attribute;
  if (attribute === 'volume' && target.text('modVolume')) return 'modVolume';
  if (attribute === 'pan') return isAll ? 'globalPan' : 'groupPan';
  if (attribute === 'groupTuning' || attribute === 'globalTuning')
    return isAll ? 'globalTuning' : 'groupTuning';
  return attribute;
}
