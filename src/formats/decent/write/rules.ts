// When a zone plays, and what ends it.
import { groupBy } from '../../../instrument/group-by';
import type { Instrument } from '../../../instrument/instrument';
import { INPUT } from '../../../instrument/modulation';
import type { ControllerRange, Zone } from '../../../instrument/zone';
import { inRange } from '../../../instrument/zone-lookup';
import type { Losses } from '../../export/losses';
import { POSITIONS } from '../controls/control';
import { restingInputOf } from './resting';
import type { Attributes } from './xml';

const MOST_DRAWS = 32;
/** Libraries write a third as 0.33. */
const DRAW_TOLERANCE = 0.011;

/** A controller that starts elsewhere than at 0, or that has a knob, is not where DecentSampler would have it. */
function isWritten({ controller, range }: ControllerRange, instrument: Instrument): boolean {
  if (controller === INPUT.keyStep) return range[0] === range[1] && range[0] !== 0;
  const setting = instrument.controllers.find((one) => one.controller === controller);
  return (
    controller < 128 &&
    !setting?.choices &&
    !setting?.scale &&
    !setting?.setBy &&
    restingInputOf(instrument, controller) === 0
  );
}

/** Without those that need something which cannot be written, and that is not so at rest. */
export function playableZones(instrument: Instrument, losses: Losses): Zone[] {
  return instrument.zones.filter(({ controllerRanges, keySwitch, startedBy }) => {
    const unwritten = controllerRanges.filter((range) => !isWritten(range, instrument));
    const needsKey = keySwitch !== null && (keySwitch.down !== null || keySwitch.up !== null);
    const isStarted = startedBy.every(({ controller }) => controller < 128);
    if (unwritten.length > 0 || needsKey || !isStarted)
      losses.add(
        'Choosing samples by a knob, by pressure or by a held key: only those that play now are written.',
      );
    const isMet = ({ controller, range }: ControllerRange): boolean =>
      inRange(Math.round(restingInputOf(instrument, controller)), range);
    return isStarted && (keySwitch?.down ?? null) === null && unwritten.every(isMet);
  });
}

export function conditionsOf(zone: Zone, instrument: Instrument, losses: Losses): Attributes {
  const { trigger, controllerRanges, startedBy, keySwitch, releaseDecayDbPerSecond: decayDb } = zone;
  if (trigger === 'release-key') losses.add('Release samples that sound while the sustain pedal is down.');
  const attributes: Attributes = {
    trigger: trigger === 'attack' || trigger === 'controller' ? undefined : trigger.replace('-key', ''),
    releaseTriggerDecay: decayDb > 0 ? `${decayDb}dB` : undefined,
    previousNotes: keySwitch?.previous ?? undefined,
  };
  for (const { controller, range } of controllerRanges.filter((one) => isWritten(one, instrument)))
    if (controller === INPUT.keyStep) attributes.legatoInterval = range[0];
    else [attributes[`loCC${controller}`], attributes[`hiCC${controller}`]] = range;
  for (const { controller, range } of startedBy)
    [attributes[`onLoCC${controller}`], attributes[`onHiCC${controller}`]] = range;
  return attributes;
}

/** `choking` are the groups that choke any zone. */
export function chokingOf(zone: Zone, choking: Set<number | null>, losses: Losses): Attributes {
  const { group, chokedBy, chokeSeconds, voiceLimits } = zone;
  if (zone.notePolyphony !== null) losses.add('The limit on the notes of one key.');
  const tags = [
    ...(choking.has(group) ? [`choke${group}`] : []),
    ...voiceLimits.map(({ pool }) => `voices${pool}`),
  ];
  const canEnd = chokedBy !== null || voiceLimits.length > 0;
  return {
    tags: tags.join() || undefined,
    silencedByTags: chokedBy === null ? undefined : `choke${chokedBy}`,
    silencingMode: canEnd ? (chokeSeconds === null ? 'normal' : 'fast') : undefined,
    silencingDecay: (canEnd && chokeSeconds) || undefined,
  };
}

/** For each zone, the places that it has in a round robin. Chances become so many equal draws, of which a zone may have several. */
export function turnsOf(zones: Zone[], losses: Losses): Map<Zone, Attributes[]> {
  const turns = new Map<Zone, Attributes[]>();
  for (const rivals of groupBy(
    zones,
    ({ keys, velocities, trigger }) => `${keys} ${velocities} ${trigger}`,
  ).values()) {
    const edges = [...new Set(rivals.flatMap(({ random }) => random))];
    const fits = (count: number): boolean =>
      count > 0 && edges.every((edge) => Math.abs(edge - Math.round(edge * count) / count) < DRAW_TOLERANCE);
    const seqLength = POSITIONS.slice(0, MOST_DRAWS).find(fits) ?? MOST_DRAWS;
    for (const zone of rivals) {
      const { position, length, isShuffled } = zone.sequence;
      const [first, last] = zone.random.map((edge) => Math.round(edge * seqLength));
      const isDrawn = first > 0 || last < seqLength;
      if (isDrawn && length > 1) losses.add('Random choices within a round robin: the first of each plays.');
      const inOrder = {
        seqMode: isShuffled ? 'random' : 'round_robin',
        seqLength: length,
        seqPosition: position,
      };
      const drawn = POSITIONS.slice(first, last).map((draw) => ({
        seqMode: 'true_random',
        seqLength,
        seqPosition: draw + 1,
      }));
      turns.set(zone, length > 1 ? (first === 0 ? [inOrder] : []) : isDrawn ? drawn : [{}]);
    }
  }
  return turns;
}
