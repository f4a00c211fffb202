import { useMemo, type JSX } from 'react';
import { ENVELOPE_KNOBS, heardEnvelope, ownKnobsOf, typicalZone } from '../../instrument/heard-envelope';
import { ampEnvelopeOf } from '../../instrument/voice';
import { setParameter, usePatch } from '../../state/patch';
import { usePlaying } from '../../state/playing';
import { ControlKnob, Section, Toggle } from '../controls';
import { EnvelopePlot } from './EnvelopePlot';

/** Shows the envelope of the last note. A library's own sets the knobs, until one is turned and they replace it. */
export function AmpEnvelope({ title, className }: { title: string; className?: string }): JSX.Element {
  const instrument = usePatch(({ patch }) => patch.instrument);
  const { zones, samples, controllers, parameters } = instrument;
  const playing = usePlaying();
  const zone = useMemo(
    () => typicalZone({ zones, samples, controllers }, playing),
    [zones, samples, controllers, playing],
  );
  const hasOwn = useMemo(() => zones.some(ampEnvelopeOf), [zones]);
  const own = ownKnobsOf(instrument, zone, playing);
  const toggle = (
    <Toggle
      label="Library’s own"
      checked={!parameters.overrideEnvelopes}
      onChange={(isOwn) => setParameter('overrideEnvelopes', !isOwn)}
    />
  );
  return (
    <Section title={title} className={className} actions={hasOwn && toggle}>
      <div className="plotted">
        <EnvelopePlot
          name="Volume"
          envelope={heardEnvelope(instrument, zone, playing)}
          knobs={ENVELOPE_KNOBS.map((id) => ({ id, value: (own ?? parameters)[id] }))}
        />
        <div className="knobs">
          {ENVELOPE_KNOBS.map((id) => (
            <ControlKnob key={id} id={id} {...(own && { value: own[id], dimmed: true })} />
          ))}
        </div>
      </div>
    </Section>
  );
}
