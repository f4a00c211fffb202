import { ADSR, adsr } from '../../../instrument/adsr';
import type { Envelope } from '../../../instrument/voice';
import type { Dial } from '../controls/dial';
import type { Attribute } from '../controls/properties';
import type { Wires } from './wires';

/** The curve of a segment at 100, fitted to the guide's picture: it is half way after 16 % of its time. */
export const FULL_CURVE = 4.2;

/** The guide names no default times, so these are those of its boilerplate preset. */
const DEFAULTS = { attack: 0, decay: 25, sustain: 1, release: 0.43 };

export function readEnvelope(
  id: string,
  read: (attribute: Attribute, otherwise: number) => Dial,
  wires: Wires,
): Envelope {
  const secondsOf = (name: 'attack' | 'decay' | 'release'): number =>
    wires.follow(`${id}.${ADSR[name]}.seconds`, read(name, DEFAULTS[name]));
  const envelope = adsr(id, {
    shape: 'settle',
    attackSeconds: secondsOf('attack'),
    decaySeconds: secondsOf('decay'),
    sustain: wires.follow(`${id}.${ADSR.decay}.level`, read('sustain', DEFAULTS.sustain)),
    releaseSeconds: secondsOf('release'),
  });
  const curveOf = (attribute: Attribute, otherwise: number): number =>
    (FULL_CURVE * wires.board.saved(read(attribute, otherwise))) / 100;
  // An exponential rise begins slowly, and an exponential fall quickly.
  const curves = [
    curveOf('attackCurve', -100),
    0,
    0 - curveOf('decayCurve', 100),
    0 - curveOf('releaseCurve', 100),
  ];
  return {
    ...envelope,
    segments: envelope.segments.map((segment, index) => ({ ...segment, curve: curves[index] })),
  };
}
