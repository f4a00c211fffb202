import { useEffect, useState, type JSX } from 'react';
import { LISTENING } from '../../instrument/parameters';
import { clamp } from '../../instrument/units';
import { describeDifference } from '../../state/lab/audibility';
import { watchDifference, type DifferenceReading } from '../../state/lab/difference';
import { listenToDifference, showDifferenceSwitch } from '../../state/lab/difference-switch';
import { useListening } from '../../state/listening';
import { Button, ControlKnob, Section, Toggle } from '../controls';
import { signed } from './plots/scales';

/** The difference is raised to the level of the music, but no further than this. */
const COMFORTABLE_DB = -24;

const level = (db: number): string => (db === -Infinity ? '−∞' : signed(db, 1));

export function DifferencePanel(): JSX.Element {
  const isOn = useListening(({ listenTo }) => listenTo === 'difference');
  const [reading, setReading] = useState<DifferenceReading | null>(null);
  useEffect(() => watchDifference(setReading), []);
  useEffect(showDifferenceSwitch, []);

  const shown = isOn ? reading : null;
  const { verdict, reason } = shown
    ? describeDifference(shown.relativeDb)
    : {
        verdict: isOn ? 'Play a note or a phrase' : 'What one adds and the other lacks',
        reason: 'A and B are lined up in time and subtracted, so that only their disagreement is left.',
      };
  const raise = ({ levelDb, relativeDb }: DifferenceReading): void => {
    const gainDb = Math.min(-relativeDb, COMFORTABLE_DB - levelDb);
    useListening.setState({ differenceGainDb: clamp(Math.round(gainDb), 0, LISTENING.differenceGainDb.max) });
  };

  return (
    <Section title="Difference" className="difference">
      <Toggle label="Listen to A minus B" checked={isOn} onChange={listenToDifference} />
      <dl className="lab-figures">
        <div>
          <dt className="hint">Relative to A</dt>
          <dd>{shown ? `${level(shown.relativeDb)} dB` : '–'}</dd>
        </div>
        <div>
          <dt className="hint">Before the gain</dt>
          <dd>{shown ? `${level(shown.levelDb)} dBFS` : '–'}</dd>
        </div>
      </dl>
      <p role="status">
        <strong>{verdict}</strong>
        <span className="hint">{reason}</span>
      </p>
      <div className="difference-gain">
        <ControlKnob id="differenceGainDb" caption="Gain" />
        <div>
          <Button disabled={!shown || shown.levelDb === -Infinity} onClick={() => shown && raise(shown)}>
            Make it audible
          </Button>
          <span className={`hint ${shown?.isLimited ? 'lab-warning' : ''}`}>
            {shown?.isLimited ? 'The limiter is acting' : 'A limiter guards your ears'}
          </span>
        </div>
      </div>
    </Section>
  );
}
