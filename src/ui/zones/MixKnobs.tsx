import type { JSX } from 'react';
import type { Zone } from '../../instrument/zone';
import { Knob } from '../controls';
import { parseValue } from '../controls/format';

type Mix = Pick<Zone, 'gainDb' | 'pan' | 'tuneCents'>;

interface MixKnobsProps {
  /** Begins each knob's spoken name. */
  owner: 'Zone' | 'Pad';
  values: Mix;
  onChange(change: (values: Mix) => Partial<Mix>): void;
}

const semitonesOf = ({ tuneCents }: Mix): number => Math.round(tuneCents / 100) || 0;
const centsOf = (mix: Mix): number => mix.tuneCents - 100 * semitonesOf(mix);
/** Short of 50, so that the two parts of a tuning never trade places under the hand. */
const MOST_FINE_CENTS = 49.9;

function formatPan(pan: number): string {
  const percent = Math.round(100 * Math.abs(pan));
  return percent === 0 ? 'Centre' : `${percent} ${pan < 0 ? 'L' : 'R'}`;
}

function parsePan(text: string): number | null {
  if (/^c/i.test(text)) return 0;
  const pan = parseValue(text.replace(/(l|left|r|right)\s*$/i, ''), { unit: 'fraction' });
  if (typeof pan !== 'number') return null;
  return /l/i.test(text) ? -Math.abs(pan) : pan;
}

/** The level, pan and tuning of a zone or a pad. Stored MIDI mappings go by the spoken names. */
export function MixKnobs({ owner, values, onChange }: MixKnobsProps): JSX.Element {
  return (
    <>
      <Knob
        label={`${owner} level`}
        learnId={`knob:${owner} gain`}
        caption="Level"
        unit="dB"
        min={-60}
        max={24}
        initial={0}
        value={values.gainDb}
        onChange={(gainDb) => onChange(() => ({ gainDb }))}
      />
      <Knob
        label={`${owner} pan`}
        caption="Pan"
        unit="fraction"
        min={-1}
        max={1}
        initial={0}
        value={values.pan}
        format={formatPan}
        parse={parsePan}
        onChange={(pan) => onChange(() => ({ pan }))}
      />
      <Knob
        label={`${owner} transpose`}
        caption="Transpose"
        unit="st"
        min={-48}
        max={48}
        initial={0}
        value={semitonesOf(values)}
        onChange={(semitones) =>
          onChange((mix) => ({ tuneCents: 100 * Math.round(semitones) + centsOf(mix) }))
        }
      />
      <Knob
        label={`${owner} fine tune`}
        learnId={`knob:${owner} tuning`}
        caption="Fine tune"
        unit="ct"
        min={-MOST_FINE_CENTS}
        max={MOST_FINE_CENTS}
        initial={0}
        value={centsOf(values)}
        onChange={(cents) => onChange((mix) => ({ tuneCents: 100 * semitonesOf(mix) + cents }))}
      />
    </>
  );
}
