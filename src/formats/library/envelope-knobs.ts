import { encodeControl, type InstrumentParameters } from '../../instrument/parameters';
import type { Envelope, Zone } from '../../instrument/zone';

type EnvelopeKnobs = Pick<
  InstrumentParameters,
  'attackSeconds' | 'decaySeconds' | 'sustain' | 'releaseSeconds'
>;

/** The zone in the middle of those that an ordinary note plays. */
export function typicalZone(zones: Zone[]): Zone | undefined {
  const held = zones.filter(({ trigger }) => trigger !== 'release' && trigger !== 'release-key');
  const atMiddleC = held.filter(({ keys }) => keys[0] <= 60 && keys[1] >= 60);
  const candidates = atMiddleC.length > 0 ? atMiddleC : held;
  return candidates[candidates.length >> 1];
}

/** Knob positions that show a zone's envelope, so that overriding it starts from what is heard. */
export function envelopeKnobs(envelope: Envelope | null | undefined): Partial<EnvelopeKnobs> {
  if (!envelope) return {};
  const ids = ['attackSeconds', 'decaySeconds', 'sustain', 'releaseSeconds'] as const;
  return Object.fromEntries(ids.map((id) => [id, encodeControl(id, envelope[id])]));
}
