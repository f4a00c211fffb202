// What multiplies a zone's level: SFZ 1's crossfades where they can say it, and else ARIA's `amplitude`.
import { INPUT, type Curve } from '../../../../instrument/modulation';
import { crossfadeLevel } from '../../crossfades';
import type { Routing } from './routing';
import { curveOf, merged, termOf, type Term } from './terms';
import { isCurve, peakOf, put, type Opcodes } from '../values';

const KINDS: Record<number, string> = { [INPUT.key]: 'key', [INPUT.velocity]: 'vel' };

/** Returns false if it is none, or if another has taken its opcodes. */
function putCrossfade(opcodes: Opcodes, source: number, curve: Curve): boolean {
  const kind = source < 128 ? 'cc' : KINDS[source];
  const side = curve[127] === 1 ? 'xfin' : 'xfout';
  const [lowName, highName] = ['lo', 'hi'].map((end) => `${side}_${end}${kind}${source < 128 ? source : ''}`);
  if (!kind || opcodes.has(lowName)) return false;
  const [low, high] =
    side === 'xfin' ? [curve.lastIndexOf(0), curve.indexOf(1)] : [curve.lastIndexOf(1), curve.indexOf(0)];
  const isAlone = ![...opcodes.keys()].some((name) => new RegExp(`^xf(in|out)_lo${kind}`).test(name));
  const laws = isAlone ? ['power', 'gain'] : [opcodes.get(`xf_${kind}curve`) ?? 'power'];
  const law = laws.find((name) =>
    isCurve(curve, (value) => crossfadeLevel(side, low, high, value) ** (name === 'power' ? 0.5 : 1)),
  );
  if (low < 0 || high < 0 || !law) return false;
  put(opcodes, lowName, low);
  put(opcodes, highName, high);
  put(opcodes, `xf_${kind}curve`, law, 'power');
  return true;
}

/** Returns the factor that is left for the volume. */
export function putAmplitude(routing: Routing): number {
  const { opcodes, shared } = routing;
  let level = 1;
  const terms: Term[] = [];
  for (const { amount, factors } of routing.take('amplitude')) {
    level *= amount;
    for (const factor of factors) {
      const term = termOf(factor, 1, shared.curves);
      const isFade = term.curve && term.smoothingMs === 0 && putCrossfade(opcodes, term.source, term.curve);
      if (!isFade) terms.push(term);
    }
  }

  // A gain is 1 and the sum of its routes, which is a factor only while one input moves it.
  const gains = routing.take('gain');
  const resting = gains.reduce((sum, { amount, factors }) => sum + (factors.length === 0 ? amount : 0), 1);
  const moving = gains.filter(({ factors }) => factors.length > 0);
  const [gain, ...others] = merged(
    moving.map(({ amount, factors }) => termOf(factors[0], amount, shared.curves)),
    'sum',
  );
  if (others.length > 0 || moving.some(({ factors }) => factors.length > 1)) routing.lose('gain');
  if (gain) terms.push({ ...gain, slope: 0, curve: curveOf(gain).map((value) => value + resting) });
  else level *= resting;

  for (const term of merged(terms, 'product')) {
    const peak = Math.abs(peakOf(curveOf(term))) || 1;
    level *= peak;
    const curve = curveOf(term).map((value) => (100 * value) / peak);
    routing.putTerm('amplitude', { ...term, slope: 0, curve }, 'amplitude');
  }
  return level;
}
