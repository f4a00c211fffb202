import { ADSR } from '../../../../instrument/adsr';
import { INPUT, ownerOf, type Target } from '../../../../instrument/modulation';
import type { Range } from '../../../../instrument/units';
import { AMP, EXPONENTIAL, type Envelope, type Segment } from '../../../../instrument/voice';
import { LONGEST_SECONDS } from '../../envelopes';
import { timedFrom } from './envelope-forms';
import type { Routing } from './routing';
import { put } from '../values';

export const TIMES: Range = [0, LONGEST_SECONDS];

export function isAdsr({ segments, heldSegments }: Envelope): boolean {
  if (segments.length !== 4 || heldSegments !== ADSR.release) return false;
  const [attack, hold, decay, release] = segments;
  const rises = [attack, hold].every(({ shape, level }) => shape === 'timed' && level === 1);
  return (
    rises &&
    decay.level >= 0 &&
    release.level === 0 &&
    ![decay, release].some(({ shape }) => shape === 'arched')
  );
}

/** That changes nothing unless a controller can move while it runs. */
function putDynamic(routing: Routing, prefix: string, { id, isDynamic }: Envelope): void {
  const fixed: number[] = [INPUT.velocity, INPUT.key, INPUT.random, INPUT.zoneRandom];
  const isMoved = routing.routes.some(
    ({ target, factors }) => ownerOf(target) === id && factors.some(({ source }) => !fixed.includes(source)),
  );
  if (isDynamic && isMoved) put(routing.opcodes, `${prefix}_dynamic`, 1);
}

/** ARIA's opcodes, where a fall is not the one that SFZ 1 has. */
function putFall(
  routing: Routing,
  prefix: string,
  name: 'decay' | 'release',
  fall: Segment,
  isSustainMoved: boolean,
): void {
  const isAmp = prefix === 'ampeg';
  const curve = fall.shape === 'decibel' ? EXPONENTIAL : fall.curve;
  const goesAllTheWay =
    name === 'release' ? isAmp && curve === EXPONENTIAL : fall.level === 0 && !isSustainMoved;
  const isPaced = goesAllTheWay ? name === 'decay' : fall.shape !== 'timed';
  const isUnused = name === 'decay' && fall.level === 1 && !isSustainMoved;
  if (isUnused || (isAmp && curve === EXPONENTIAL && (goesAllTheWay || isPaced))) return;
  put(routing.opcodes, `${prefix}_${name}_shape`, curve, isAmp ? undefined : 0);
  put(routing.opcodes, `${prefix}_${name}_zero`, Number(isPaced), Number(name === 'decay'));
}

/** `ampeg`, `fileg` or `pitcheg`. One envelope may be written as two of them, so its routes are put back. */
export function putAdsr(routing: Routing, prefix: string, envelope: Envelope): () => void {
  const { id, segments } = envelope;
  const own = routing.routes.filter(({ target }) => ownerOf(target) === id);
  const sustain: Target = `${id}.${ADSR.decay}.level`;
  const isSustainMoved = own.some(({ target }) => target === sustain);
  putDynamic(routing, prefix, envelope);
  const set = (name: string, target: Target, base: number, usual: number | undefined, scale = 1): void => {
    const byVelocity = name === 'start' ? undefined : `${prefix}_vel2${name}`;
    const range: Range = scale === 1 ? TIMES : [0, 1];
    routing.set({ name: `${prefix}_${name}`, target, base, range, scale, byVelocity }, usual);
  };
  set('delay', `${id}.delaySeconds`, envelope.delaySeconds, 0);
  set('start', `${id}.startLevel`, envelope.startLevel, 0, 100);
  for (const [name, index] of Object.entries(ADSR)) {
    // Players disagree on the usual release, and on the usual sustain of all but the volume.
    if (name === 'release')
      set('sustain', sustain, segments[ADSR.decay].level, id === AMP ? 100 : undefined, 100);
    const isUnused = name === 'decay' && segments[index].level === 1 && !isSustainMoved;
    set(
      name,
      `${id}.${index}.seconds`,
      isUnused ? 0 : segments[index].seconds,
      name === 'release' ? undefined : 0,
    );
  }
  put(routing.opcodes, `${prefix}_attack_shape`, segments[ADSR.attack].curve, 0);
  putFall(routing, prefix, 'decay', segments[ADSR.decay], isSustainMoved);
  putFall(routing, prefix, 'release', segments[ADSR.release], false);
  return () => routing.routes.push(...own.filter((route) => !routing.routes.includes(route)));
}

/** `egN`. One that was not read as such gets a point to wait at, and one to start from if it needs it. */
export function putNumberedEnvelope(routing: Routing, prefix: string, envelope: Envelope): void {
  const { id, segments, heldSegments, delaySeconds, startLevel } = envelope;
  const isMoved = (target: string): boolean => routing.routes.some((route) => route.target === target);
  const hasStart = startLevel !== 0 || isMoved(`${id}.startLevel`);
  const waits = hasStart || delaySeconds > 0 || isMoved(`${id}.delaySeconds`) || segments[0]?.seconds > 0;
  const line = { shape: 'timed', curve: 0 } as const;
  type Point = [Segment, time: Target, level: Target];
  const wait: Point = [{ ...line, seconds: delaySeconds, level: 0 }, `${id}.delaySeconds`, `${id}.-1.level`];
  const start: Point = [{ ...line, seconds: 0, level: startLevel }, `${id}.-1.seconds`, `${id}.startLevel`];
  const leading = [...(waits && !/^(eg\d+|amp)$/.test(id) ? [wait] : []), ...(hasStart ? [start] : [])];
  const points = segments.map((segment, index): Point => {
    const isPaced = segment.shape === 'paced' || segment.shape === 'decibel';
    if (isPaced && (index === heldSegments || isMoved(`${id}.${index}.level`)))
      routing.shared.losses.add("The fixed pace of an envelope's fall: it takes a fixed time.");
    const timed = timedFrom(segments[index - 1]?.level ?? startLevel, segment);
    return [timed, `${id}.${index}.seconds`, `${id}.${index}.level`];
  });
  if (leading[0] !== wait && (delaySeconds > 0 || isMoved(wait[1]))) leading.unshift(wait);

  putDynamic(routing, prefix, envelope);
  [...leading, ...points].forEach(([{ seconds, level, curve }, time, height], point) => {
    routing.set({ name: `${prefix}_time${point}`, target: time, base: seconds, range: TIMES });
    routing.set({ name: `${prefix}_level${point}`, target: height, base: level, range: [-1, 1] });
    put(routing.opcodes, `${prefix}_shape${point}`, curve, 0);
  });
  if (heldSegments !== null)
    put(routing.opcodes, `${prefix}_sustain`, Math.max(0, leading.length + heldSegments - 1));
  if (id === AMP) put(routing.opcodes, `${prefix}_ampeg`, 100);
}
