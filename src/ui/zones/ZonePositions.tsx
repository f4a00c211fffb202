import type { JSX } from 'react';
import type { Sample } from '../../instrument/sample';
import type { Frames } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

/** Which part of its sample a zone plays. The Sample tab changes it. */
export function ZonePositions({ zone, sample }: { zone: Zone; sample: Sample }): JSX.Element {
  const seconds = (frames: Frames): string => (frames / sample.sampleRate).toFixed(3);
  const line = (title: string, { start, end }: { start: Frames; end: Frames }): JSX.Element => (
    <div>
      <dt>{title}</dt>
      <dd>
        {seconds(start)}–{seconds(end)} s{' '}
        <span className="hint">
          frames {start.toLocaleString('en')}–{end.toLocaleString('en')}
        </span>
      </dd>
    </div>
  );
  const loops = zone.loopMode === 'continuous' || zone.loopMode === 'until-release';
  return (
    <dl className="zone-positions">
      {line('Plays', zone)}
      {loops && line('Loops', zone.loop)}
    </dl>
  );
}
