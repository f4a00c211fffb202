import type { JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import { playedFades } from '../../instrument/unrolling';
import { MOST_NORMALISING_DB, normalise, setFade } from '../../state/sample-tools';
import type { Zone } from '../../instrument/zone';
import { editZone } from '../../state/zone-editing';
import { Button, Knob, Section, Toggle } from '../controls';

/** Fades, level and direction. None of them changes the audio. */
export function ShapeSection({ zone, sample: { sampleRate } }: { zone: Zone; sample: Sample }): JSX.Element {
  const set = (values: Partial<Zone>): void => editZone(zone.id, (present) => ({ ...present, ...values }));
  const fades = playedFades(zone);
  return (
    <Section
      title="Shape"
      className="shape-section"
      actions={
        <>
          <Toggle label="Reverse" checked={zone.reverse} onChange={(reverse) => set({ reverse })} />
          <Button title="Set the level so that the loudest peak just fits" onClick={() => normalise(zone.id)}>
            Normalise
          </Button>
        </>
      }
    >
      <div className="sample-fields">
        {(['in', 'out'] as const).map((side, index) => (
          <Knob
            key={side}
            compact
            label={`Fade ${side}`}
            unit="s"
            min={0}
            max={(zone.end - zone.start) / sampleRate}
            initial={0}
            value={fades[index] / sampleRate}
            onChange={(seconds) => setFade(zone.id, side, Math.round(seconds * sampleRate))}
          />
        ))}
        <Knob
          compact
          label="Sample level"
          caption="Level"
          unit="dB"
          min={-MOST_NORMALISING_DB}
          max={MOST_NORMALISING_DB}
          initial={0}
          value={zone.gainDb}
          onChange={(gainDb) => set({ gainDb })}
        />
      </div>
    </Section>
  );
}
