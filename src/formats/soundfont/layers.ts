import type { BasicInstrument, BasicPreset, BasicZone } from 'spessasynth_core';
import type { Range } from '../../instrument/units';
import { checkModulationCount } from '../library/limits';
import { checkCount } from '../limits';
import type { ParsedBank } from './bank';
import { combineGenerators, generatorsOf, type Generators, type GeneratorSet } from './generators';
import { addModulators, modulatorsOf, STANDARD_MODULATORS, type ModulatorSet } from './modulators';
import type { SampleHeader } from './sample-headers';

/** One zone of an instrument as one zone of a preset plays it, with the global zones of both applied. */
export interface Layer {
  header: SampleHeader;
  keys: Range;
  velocities: Range;
  generators: Generators;
  modulators: ModulatorSet;
}

interface Settings {
  keys: Range;
  velocities: Range;
  generators: GeneratorSet;
  modulators: ModulatorSet;
}

const overlap = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** What a zone sets replaces what it inherits. */
function settingsOf(zone: BasicZone, inherited: Settings): Settings {
  return {
    keys: zone.hasKeyRange ? [zone.keyRange.min, zone.keyRange.max] : inherited.keys,
    velocities: zone.hasVelRange ? [Math.max(1, zone.velRange.min), zone.velRange.max] : inherited.velocities,
    generators: generatorsOf(zone, inherited.generators),
    modulators: modulatorsOf(zone.modulators, inherited.modulators),
  };
}

export function layersOf(preset: BasicPreset, bank: ParsedBank): Layer[] {
  const blank: Settings = { keys: [0, 127], velocities: [1, 127], generators: {}, modulators: new Map() };
  const defaults = bank.defaultModulators ? modulatorsOf(bank.defaultModulators) : STANDARD_MODULATORS;
  const settingsByInstrument = new Map<BasicInstrument, Settings[]>();
  const presetGlobal = settingsOf(preset.globalZone, blank);
  const layers: Layer[] = [];
  let modulatorCount = 0;
  for (const presetZone of preset.zones) {
    const { instrument } = presetZone;
    const outer = settingsOf(presetZone, presetGlobal);
    let inners = settingsByInstrument.get(instrument);
    if (!inners) {
      const global = settingsOf(instrument.globalZone, { ...blank, modulators: defaults });
      inners = instrument.zones.map((zone) => settingsOf(zone, global));
      settingsByInstrument.set(instrument, inners);
    }
    for (const [index, inner] of inners.entries()) {
      const keys = overlap(outer.keys, inner.keys);
      const velocities = overlap(outer.velocities, inner.velocities);
      const header = bank.headerOf.get(instrument.zones[index].sample);
      if (!header || keys[0] > keys[1] || velocities[0] > velocities[1]) continue;
      const generators = combineGenerators(inner.generators, outer.generators);
      const modulators = addModulators(inner.modulators, outer.modulators);
      checkCount(bank.fileName, 'zones', layers.push({ header, keys, velocities, generators, modulators }));
      checkModulationCount(bank.fileName, (modulatorCount += modulators.size));
    }
  }
  return layers;
}
