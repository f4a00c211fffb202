// Which knobs would change nothing, with the instrument as it is.
import type { ControllerSetting, Instrument } from '../instrument/instrument';
import type { ControlId } from '../instrument/parameters';
import { inputsOf, isStruck, type Zone } from '../instrument/zone';
import { CONTROLLER } from '../midi/messages';

/** The engine has a use for these where a library has none. */
const ALWAYS_HEARD: number[] = [CONTROLLER.volume, CONTROLLER.pan, CONTROLLER.expression];

interface Traits {
  inputs: Set<number>;
  pedals: Set<number | undefined>;
  hasFilter: boolean;
  ownsBend: boolean;
  ignoresVelocity: boolean;
  ignoresRelease: boolean;
}

const known = new WeakMap<Zone[], Traits>();

function traitsOf(zones: Zone[]): Traits {
  const holdsForAll = (test: (zone: Zone) => boolean): boolean =>
    zones.length > 0 && zones.every((zone) => !isStruck(zone) || test(zone));
  const traits = known.get(zones) ?? {
    inputs: new Set(zones.flatMap(inputsOf)),
    pedals: new Set(
      zones.flatMap((zone) => [zone.sustainPedal?.controller, zone.sostenutoPedal?.controller]),
    ),
    hasFilter: zones.some(({ stages }) => stages.some(({ kind }) => kind === 'filter')),
    ownsBend: holdsForAll(({ bendCents }) => bendCents !== null),
    ignoresVelocity: holdsForAll(
      ({ velocityTracking, routes }) =>
        velocityTracking === 0 && routes.every(({ target }) => target !== 'velocityTracking'),
    ),
    ignoresRelease: holdsForAll(
      ({ loopMode, chokeSeconds }) => loopMode === 'one-shot' && chokeSeconds !== null,
    ),
  };
  known.set(zones, traits);
  return traits;
}

export const hasUseFor = ({ zones }: Instrument, controller: number): boolean =>
  traitsOf(zones).inputs.has(controller);

export const hasOwnFilter = ({ zones }: Instrument): boolean => traitsOf(zones).hasFilter;

export function isIdle(id: ControlId, { zones, parameters }: Instrument): boolean {
  const { vibratoDepthCents, wheelVibratoCents, pressureVibratoCents, filterType, mpe } = parameters;
  const { lfoFilterSemitones, lfoVolume, lfoPan } = parameters;
  const traits = traitsOf(zones);
  const idle: Partial<Record<ControlId, boolean>> = {
    bendRangeSemitones: traits.ownsBend,
    velocitySensitivity: traits.ignoresVelocity,
    releaseSeconds: traits.ignoresRelease,
    decaySeconds: parameters.sustain === 1,
    vibratoRateHz: vibratoDepthCents + wheelVibratoCents + pressureVibratoCents === 0,
    vibratoDelaySeconds: vibratoDepthCents === 0,
    lfoRateHz: lfoFilterSemitones + lfoVolume + lfoPan === 0,
    lfoFilterSemitones: filterType === 'off' && !traits.hasFilter,
    filterTimbreSemitones:
      traits.inputs.has(CONTROLLER.timbre) || (filterType === 'off' && !traits.hasFilter && !mpe),
  };
  return idle[id] ?? false;
}

/** The controllers that a library has named, less those that nothing listens to. */
export function libraryKnobsOf(instrument: Instrument): ControllerSetting[] {
  const { inputs, pedals } = traitsOf(instrument.zones);
  const isHeard = (controller: number): boolean =>
    inputs.has(controller) ||
    pedals.has(controller) ||
    ALWAYS_HEARD.includes(controller) ||
    (controller === CONTROLLER.modulation && instrument.parameters.wheelVibratoCents > 0);
  const isFollowed = (controller: number): boolean =>
    instrument.controllers.some(({ setBy }) =>
      setBy?.some(({ isKey, number }) => !isKey && number === controller),
    );
  return instrument.controllers.filter(
    ({ controller, label, parameters }) =>
      label && (parameters || isHeard(controller) || isFollowed(controller)),
  );
}
