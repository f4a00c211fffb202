import { clamp } from '../../../instrument/units';
import { sectionCountOf, type Band, type Filter, type Stage } from '../../../instrument/voice';
import { USUAL_RATE } from '../../export/fades';
import type { Losses } from '../../export/losses';
import { OPEN_HZ } from '../sound/filters';
import type { RestingRoutes } from './resting';
import { node, type Node } from './xml';

/** Of each section: Butterworth's, of which the first has the resonance. */
function qsOf(stage: Filter | Band, frequency: number, routes: RestingRoutes): number[] {
  if (stage.kind === 'band') {
    // A band's width in octaves depends a little on the output's rate.
    const radians = (2 * Math.PI * frequency) / USUAL_RATE;
    const octaves = stage.octaves + routes.of(`${stage.id}.octaves`);
    return [0.5 / Math.sinh((0.5 * Math.LN2 * octaves * radians) / Math.sin(radians))];
  }
  const resonance =
    stage.poles > 1 ? 10 ** ((stage.resonanceDb + routes.of(`${stage.id}.resonanceDb`)) / 20) : 1;
  return Array.from(
    { length: sectionCountOf(stage) },
    (_, index) =>
      (index === 0 ? resonance : 1) / (2 * Math.sin((Math.PI * (2 * index + 1)) / (2 * stage.poles))),
  );
}

/** An effect for each two poles. */
export function effectsOf(stage: Stage, routes: RestingRoutes, losses: Losses): Node[] {
  if (stage.kind === 'width' || /shelf|allpass/.test(stage.type)) {
    losses.add(stage.kind === 'width' ? 'The width of stereo samples.' : 'Shelving and all-pass filters.');
    return [];
  }
  const { id, type } = stage;
  const hertz =
    (stage.frequencyHz + routes.of(`${id}.frequencyHz`)) * 2 ** (routes.of(`${id}.cutoffCents`) / 1200);
  const frequency = clamp(hertz, 1, OPEN_HZ);
  const hasOnePole = stage.kind === 'filter' && stage.poles === 1;
  if (hasOnePole && type === 'lowpass') return [node('effect', { type: 'lowpass_1pl', frequency })];
  if (hasOnePole) losses.add('The gentle slope of a filter with one pole, unless it is a low-pass.');
  const isBand = type === 'peak' || type === 'notch';
  const highestQ = isBand ? 18 : 5;
  const gain = type === 'peak' ? 10 ** ((stage.gainDb + routes.of(`${id}.gainDb`)) / 20) : undefined;
  return qsOf(stage, frequency, routes).map((q) => {
    if (q > highestQ) losses.add("Resonance beyond DecentSampler's highest.");
    return node('effect', {
      type,
      frequency,
      [isBand ? 'q' : 'resonance']: clamp(q || 0, 0.01, highestQ),
      gain,
    });
  });
}
