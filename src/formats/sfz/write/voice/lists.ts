// A zone's sources, stages and routes as opcodes.
import type { Zone } from '../../../../instrument/zone';
import { routedInputsOf } from '../../../../instrument/zone';
import { CLAIMED_CONTROLLERS, pruned } from '../../../library/prune';
import { putAmplitude } from './amplitude';
import { foldLevel } from './lfos';
import { Routing, type Shared } from './routing';
import { straighten, withGainAsFactor } from './source-routes';
import { putSources } from './sources';
import { putStages, type Destinations } from './stages';
import { namesController, put, type Opcodes } from '../values';

/** With what the routes leave to be added to the zone's own values. */
export interface WrittenLists {
  opcodes: Opcodes;
  tuneCents: number;
  gainDb: number;
  startFrames: number;
  pan: number;
  velocityTracking: number;
}

const SENDS = [91, 93];

/** `pan` and `velocityTracking` are whole, since their range decides how what moves them is written. */
export function writeLists(zone: Zone, shared: Shared): WrittenLists {
  const lists = pruned({ ...zone, routes: zone.routes.filter(({ target }) => !target.endsWith('Send')) });
  const routing = new Routing(lists, shared);
  const { opcodes } = routing;
  for (const source of lists.sources) if (source.kind === 'oscillator') foldLevel(routing, source);
  straighten(routing, lists.sources);
  const sources = withGainAsFactor(routing, lists.sources);
  const tuneCents = routing.modulate({
    ...{ name: 'pitch', target: 'tuneCents', inVariable: 'pitch' },
    ...{ byVelocity: 'pitch_veltrack', eitherWayAtRandom: 'pitch_random' },
  });
  const gainDb = routing.modulate({
    ...{ name: 'volume', target: 'gainDb', inVariable: 'volume' },
    ...{ byKey: 'amp', atRandom: 'amp_random' },
  });
  const level = putAmplitude(routing);
  if (level < 0) put(opcodes, 'phase', 'invert');
  const pan = routing.modulate({
    ...{ name: 'pan', target: 'pan', base: zone.pan, range: [-1, 1], scale: 100, inVariable: 'pan' },
    ...{ byVelocity: 'pan_veltrack', byKey: 'pan', eitherWayAtRandom: 'pan_random' },
  });
  const velocityTracking = routing.modulate({
    ...{ name: 'amp_veltrack', target: 'velocityTracking', base: zone.velocityTracking, range: [-1, 1] },
    ...{ scale: 100, atRandom: 'amp_veltrack_random' },
  });
  const startFrames = routing.modulate({
    ...{ name: 'offset', target: 'startFrames', range: [0, Infinity], atRandom: 'offset_random' },
  });

  const destinations: Destinations = new Map([
    ['tuneCents', ['pitch', 1]],
    ['gainDb', ['volume', 1]],
    ['pan', ['pan', 100]],
  ]);
  putStages(routing, lists.stages, destinations);
  putSources(routing, sources, destinations);
  for (const { target, amount } of routing.routes) if (amount !== 0) routing.lose(target);

  // A zone that had its own use for volume, pan and their like is still spared the usual one.
  for (const controller of routedInputsOf(zone)) {
    const isClaim = CLAIMED_CONTROLLERS.includes(controller) && !SENDS.includes(controller);
    if (isClaim && !namesController(opcodes, controller)) put(opcodes, `gain_cc${controller}`, 0);
  }
  return {
    opcodes,
    tuneCents,
    gainDb: gainDb + 20 * Math.log10(Math.abs(level)),
    startFrames,
    pan,
    velocityTracking,
  };
}
