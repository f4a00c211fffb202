// What a preset asks for and does not get, in words for musicians.
import { listWarning } from '../library/warnings';
import { PROPERTIES } from './controls/properties';
import type { Element } from './element';

/** Those of samples and groups that are played, beside `PROPERTIES`, and those that say nothing about the sound. */
const KNOWN_ATTRIBUTES =
  /^(path|tuning|trigger|tags|loop\w+|seq\w+|silenc\w+|previousnotes?|legatointerval|releasetriggerdecay|delay(unit)?|(on)?(lo|hi)cc\d+|output\d\w+|glidemode|retrigger\w+|waveform|name|uid|length|samplerate|playbackmode)$/;
const PLAYED_ATTRIBUTES = new Set(
  Object.keys(PROPERTIES)
    .filter((name) => name !== 'gain')
    .map((name) => name.toLowerCase()),
);
const KNOWN_SECTIONS = /^(ui|groups|effects|midi|modulators|tags|buses)$/;
const SECTIONS = new Map([
  ['notesequences', 'note sequences'],
  ['arpeggiator', 'the arpeggiator'],
]);

export const inWords = (name = ''): string => name.toLowerCase().replace(/^fx_/, '').replaceAll('_', ' ');

export class LeftOut {
  /** The bindings of modulators that have found something to move. */
  readonly played = new Set<Element>();
  private readonly things = new Set<string>();
  private readonly controls = new Set<string>();

  add(thing: string): void {
    this.things.add(thing);
  }

  addTurning(label: string): void {
    this.controls.add(label);
  }

  /** Call once the preset has been read. */
  warningsFor(root: Element, samples: Element[]): string[] {
    for (const { name, children, attributes } of root.children)
      if (!KNOWN_SECTIONS.test(name) && children.length + attributes.size > 0)
        this.add(SECTIONS.get(name) ?? `the section "${name}"`);
    for (const level of new Set(samples.flatMap(({ levels }) => levels))) {
      if (level.isOn('retriggerEnabled', false)) this.add('samples that repeat by themselves');
      if (level.name === 'oscillator') continue;
      for (const name of level.attributes.keys())
        if (!PLAYED_ATTRIBUTES.has(name) && !KNOWN_ATTRIBUTES.test(name)) this.add(`the setting "${name}"`);
    }
    const modulators = [
      ...root.all('modulators').flatMap(({ children }) => children),
      ...root.all('midi', 'velocity'),
    ];
    for (const binding of modulators.flatMap((modulator) => modulator.all('binding')))
      if (!this.played.has(binding) && binding.isOn('enabled', true))
        this.add(`modulation of ${inWords(binding.text('parameter'))}`);
    return [
      ...listWarning('Left out', this.things),
      ...listWarning('Controls that stay as they were saved', this.controls),
    ];
  }
}
