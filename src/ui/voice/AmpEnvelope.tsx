import type { JSX } from 'react';
import { setParameter, usePatch } from '../../state/patch';
import { ControlKnob, Section, Toggle } from '../controls';
import { EnvelopePlot } from './EnvelopePlot';

/** A library's zones bring envelopes of their own, which these knobs replace once one is turned. */
export function AmpEnvelope({ title, className }: { title: string; className?: string }): JSX.Element {
  const { parameters, zones } = usePatch(({ patch }) => patch.instrument);
  const { attackSeconds, decaySeconds, sustain, releaseSeconds, overrideEnvelopes } = parameters;
  const hasOwn = zones.some((zone) => zone.ampEnvelope);
  const dimmed = hasOwn && !overrideEnvelopes;
  const toggle = (
    <Toggle
      label="Library’s own"
      checked={dimmed}
      onChange={(isOwn) => setParameter('overrideEnvelopes', !isOwn)}
    />
  );
  return (
    <Section title={title} className={className} actions={hasOwn && toggle}>
      <div className="plotted">
        <EnvelopePlot
          attack={attackSeconds}
          decay={decaySeconds}
          sustain={sustain}
          release={releaseSeconds}
          dimmed={dimmed}
        />
        <div className="knobs">
          <ControlKnob id="attackSeconds" dimmed={dimmed} />
          <ControlKnob id="decaySeconds" dimmed={dimmed} />
          <ControlKnob id="sustain" dimmed={dimmed} />
          <ControlKnob id="releaseSeconds" dimmed={dimmed} />
        </div>
      </div>
    </Section>
  );
}
