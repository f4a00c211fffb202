// Writes an instrument as a DecentSampler preset.
import { FileError } from '../../../instrument/file-error';
import { groupBy } from '../../../instrument/group-by';
import type { Instrument } from '../../../instrument/instrument';
import { INPUT } from '../../../instrument/modulation';
import { NEUTRAL_PARAMETERS } from '../../../instrument/parameters';
import { isSliceLabel } from '../../../instrument/slices/slices';
import { routedInputsOf, type Zone } from '../../../instrument/zone';
import { inRange } from '../../../instrument/zone-lookup';
import { splitByKey, withTuningBaked } from '../../export/by-key';
import { withKnobsBaked } from '../../export/knobs';
import type { Losses } from '../../export/losses';
import { exportNameOf } from '../../export/names';
import type { Kit, Writer } from '../../export/targets';
import { POSITIONS } from '../controls/control';
import { gainOfMix, mixOfAmount } from '../sound/effect-scales';
import { instrumentEffectsOf } from './effects';
import { playableZones, turnsOf } from './rules';
import { sampleOf, type Group, type PlacedZone } from './sample';
import { linesOf, node, type Node } from './xml';

/** The format's loops never end. */
function withEndlessLoop(zone: Zone, losses: Losses): Zone {
  if (zone.loopMode !== 'until-release' && zone.loopRepeats === null) return zone;
  losses.add('Leaving a loop: it goes on through the release, and a one-shot plays it once.');
  return {
    ...zone,
    loopMode: zone.loopMode === 'until-release' ? 'continuous' : zone.loopMode,
    loopRepeats: null,
  };
}

function placedZones(instrument: Instrument, { samples, losses }: Kit): PlacedZone[] {
  const placed = playableZones(instrument, losses).map((edited) => {
    const { zone, path } = samples.place(withEndlessLoop(edited, losses));
    return { ...zone, path };
  });
  return withTuningBaked(placed, instrument).flatMap((zone) =>
    routedInputsOf(zone).includes(INPUT.key) ? splitByKey(zone, instrument.curves) : zone,
  );
}

function addLosses({ parameters, zones, keyLabels }: Instrument, losses: Losses): void {
  const isUsual = (id: keyof typeof parameters): boolean =>
    !parameters[id] || parameters[id] === NEUTRAL_PARAMETERS[id];
  if (!isUsual('wheelVibratoCents') || !isUsual('pressureVibratoCents'))
    losses.add('The vibrato of the wheel and of pressure.');
  if (!isUsual('polyphony')) losses.add('The limit on voices.');
  if (!isUsual('bendRangeSemitones') || zones.some(({ bendCents }) => bendCents && bendCents.up !== 200))
    losses.add('The bend range.');
  if (!keyLabels.every(isSliceLabel)) losses.add('The names of keys.');
}

/** Each switch turns its own groups on, and those of the other switches off. */
function keySwitchesOf(groups: Group[], zones: Zone[]): Node[] {
  const switched = groups.flatMap(({ switches }, groupIndex) => (switches ? { switches, groupIndex } : []));
  const isSwitch = (key: number): boolean =>
    switched.some(({ switches }) => inRange(key, switches)) ||
    zones.some(({ keySwitch }) => keySwitch?.last && keySwitch.keys && inRange(key, keySwitch.keys));
  const isPlayed = (key: number): boolean =>
    zones.some(
      ({ keys, keySwitch }) => inRange(key, keys) && !(keySwitch?.keys && inRange(key, keySwitch.keys)),
    );
  return POSITIONS.filter(isSwitch).map((note) =>
    node(
      'note',
      { note, eventType: 'note_on', swallowNotes: !isPlayed(note) },
      switched.map(({ switches, groupIndex }) =>
        node('binding', {
          ...{ type: 'general', level: 'group', groupIndex, parameter: 'ENABLED' },
          ...{ translation: 'fixed_value', translationValue: inRange(note, switches) },
        }),
      ),
    ),
  );
}

/** Groups share the modulators that are alike. */
function sharedModulatorsOf(groups: Group[]): Node[] {
  const all = groups.flatMap(({ modulators }, groupIndex) =>
    modulators.map((one) => ({ ...one, groupIndex })),
  );
  return [...groupBy(all, ({ element }) => JSON.stringify(element)).values()].map((alike) => ({
    ...alike[0].element,
    children: alike.map(({ binding, groupIndex }) => node('binding', { ...binding, groupIndex })),
  }));
}

function voiceLimitsOf(zones: Zone[]): Node[] {
  const limits = new Map(
    zones.flatMap(({ voiceLimits }) => voiceLimits.map(({ pool, voices }) => [pool, voices])),
  );
  return [...limits].map(([pool, polyphony]) => node('tag', { name: `voices${pool}`, polyphony }));
}

const section = (name: string, children: Node[]): Node[] =>
  children.length > 0 ? [node(name, {}, children)] : [];

export const writeDecent: Writer = (original, kit) => {
  const { losses } = kit;
  const knobs = original.parameters;
  addLosses(original, losses);
  const parameters = { ...knobs, wheelVibratoCents: 0, pressureVibratoCents: 0, glideSeconds: 0 };
  const instrument = withKnobsBaked({ ...original, parameters }, losses);
  const zones = placedZones(instrument, kit);
  if (zones.length === 0)
    throw new FileError(original.name, 'none of its keys sounds, so there is nothing to export');

  const choking = new Set(zones.map(({ chokedBy }) => chokedBy));
  const turns = turnsOf(zones, losses);
  const written = zones.map((zone) => ({ zone, ...sampleOf(zone, instrument, choking, losses) }));
  const members = [...groupBy(written, ({ group }) => JSON.stringify(group)).values()];
  const groups = members.map(([{ group }]) => group);
  const groupNodes = groups.map(({ attributes, effects, switches }, index) =>
    node(
      'group',
      { enabled: switches ? inRange(instrument.defaultKeySwitch ?? -1, switches) : undefined, ...attributes },
      [
        ...members[index].flatMap(({ zone, sample }) =>
          (turns.get(zone) ?? []).map((turn) => node('sample', { ...sample, ...turn })),
        ),
        ...section('effects', effects),
      ],
    ),
  );
  const whole = {
    // A chorus takes from the dry sound there, and ours does not.
    volume: 1 / gainOfMix(mixOfAmount(knobs.chorusAmount)),
    ...(knobs.glideSeconds > 0 && {
      glideTime: knobs.glideSeconds,
      glideMode: knobs.voiceMode === 'legato' ? 'legato' : 'always',
    }),
  };
  const title = node('label', {
    x: 20,
    y: 80,
    width: 772,
    height: 40,
    textSize: 28,
    text: exportNameOf(original),
  });
  const preset = node('DecentSampler', { minVersion: '1.0.0' }, [
    node('ui', { width: 812, height: 375 }, [node('tab', { name: 'main' }, [title])]),
    node('groups', whole, groupNodes),
    ...section('effects', instrumentEffectsOf(original, losses)),
    ...section('tags', voiceLimitsOf(zones)),
    ...section('midi', keySwitchesOf(groups, zones)),
    ...section('modulators', sharedModulatorsOf(groups)),
  ]);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...linesOf(preset), ''].join('\n');
};
