import { ownerOf, type Route } from '../../instrument/modulation';
import { AMP, KNOBS, type Stage, type VoiceLists } from '../../instrument/voice';

const ALWAYS_THERE: string[] = Object.values(KNOBS);
/** Volume, pan, expression, timbre and the sends. A route from one, even of nothing, spares the zone the engine's own use of it. */
export const CLAIMED_CONTROLLERS = [7, 10, 11, 74, 91, 93];

/** Whether it would leave the sound as it is, if nothing were routed to it. */
function isIdle(stage: Stage, routes: Route[]): boolean {
  const isMoved = (name: string): boolean => routes.some(({ target }) => target === `${stage.id}.${name}`);
  if (stage.kind === 'width') return stage.width === 1 && !isMoved('width');
  return stage.kind === 'band' && stage.gainDb === 0 && !isMoved('gainDb');
}

/** Leaves out whatever cannot be heard, since a zone pays for all that it lists. */
export function pruned({ sources, stages, routes }: VoiceLists): VoiceLists {
  const ids = new Set([...ALWAYS_THERE, ...[...sources, ...stages].map(({ id }) => id)]);
  const acting = routes.filter(({ target, amount, inputs, sources: from = [] }) => {
    const owner = ownerOf(target);
    const isClaim = from.length === 0 && inputs.some(({ source }) => CLAIMED_CONTROLLERS.includes(source));
    const isNothing = amount === 0 && !target.endsWith('amplitude') && !isClaim;
    return !isNothing && (owner === null || ids.has(owner)) && from.every((id) => ids.has(id));
  });
  const read = new Set([AMP, ...acting.flatMap((route) => route.sources ?? [])]);
  const left = {
    sources: sources.filter(({ id }) => read.has(id)),
    stages: stages.filter((stage) => !isIdle(stage, acting)),
    routes: acting,
  };
  return left.sources.length < sources.length || left.stages.length < stages.length ? pruned(left) : left;
}
