import type { JSX } from 'react';
import { useListening } from '../../state/listening';
import { ControlKnob } from '../controls';
import { useLearnable } from '../controls/use-learnable';
import { useReading } from '../frame/use-reading';
import './compare.css';
import { Slot, usesQ30 } from './Slot';

const SLOTS = ['a', 'b'] as const;
/** Long enough for one clipped sample to be seen. */
const CLIP_HOLD_MS = 300;

function Switch(): JSX.Element {
  const { blind, listenTo } = useListening();
  const learnable = useLearnable({ id: 'listenTo', label: 'the A/B switch' });
  return (
    <div className="ab-switch" role="group" aria-label="Listen to" {...learnable.props}>
      {SLOTS.map((slot) => (
        <button
          key={slot}
          type="button"
          data-slot={slot}
          aria-label={`Listen to ${slot.toUpperCase()}`}
          aria-pressed={!blind && listenTo === slot}
          aria-keyshortcuts="B"
          title="The B key flips between A and B"
          disabled={blind}
          onClick={() => useListening.setState({ listenTo: slot })}
        >
          {slot.toUpperCase()}
        </button>
      ))}
      {(blind || listenTo === 'difference') && <span className="ab-state">{blind ? 'Blind' : 'A − B'}</span>}
      {learnable.badge && <span className="learn-badge">{learnable.badge}</span>}
    </div>
  );
}

function ClipLamp(): JSX.Element {
  const isLit = useReading(({ q30Clipped }) => Number(q30Clipped), CLIP_HOLD_MS) === 1;
  return (
    <span
      className="clip-lamp"
      role="img"
      title="Q30 arithmetic has saturated. Give it more headroom."
      aria-label={isLit ? 'Q30 is clipping' : 'Q30 is not clipping'}
    >
      <span className="lamp" data-lit={isLit} />
      Clip
    </span>
  );
}

function LimitLamp(): JSX.Element {
  const byDb = useReading(({ limitingDb }) => Math.ceil(limitingDb), CLIP_HOLD_MS) ?? 0;
  return (
    <span
      className="clip-lamp limit-lamp"
      role="img"
      title="The limiter keeps the output under full scale. If it lights, turn the volume down by as much."
      aria-label={byDb > 0 ? `The limiter is taking off ${byDb} dB` : 'The limiter is at rest'}
    >
      <span className="lamp" data-lit={byDb > 0} />
      {byDb > 0 ? `−${byDb} dB` : 'Limit'}
    </span>
  );
}

/** The two slots, each an interpolator, and the switch between them. */
export function CompareStrip(): JSX.Element {
  const isBlind = useListening((state) => state.blind);
  const hasQ30 = useListening((state) => SLOTS.some((slot) => usesQ30(state, slot)));
  return (
    <section className="compare" aria-label="Interpolators">
      <ControlKnob id="volumeDb" compact />
      <Slot slot="a" />
      <Switch />
      <Slot slot="b" />
      <div className="headroom">
        <ControlKnob id="headroomDb" caption="Headroom" compact dimmed={!hasQ30} disabled={isBlind} />
        <div className="lamps">
          <ClipLamp />
          <LimitLamp />
        </div>
      </div>
    </section>
  );
}
