import type { JSX } from 'react';
import { DEMONSTRATIONS, type DemonstrationId } from '../../state/lab/demonstrations';
import { demonstrate, endDemonstration, useDemonstrator } from '../../state/lab/demonstrator';
import { useListening } from '../../state/listening';
import { usePatch } from '../../state/patch';
import { Button, Section } from '../controls';

const IDS = Object.keys(DEMONSTRATIONS) as DemonstrationId[];

export function Demonstrations(): JSX.Element {
  const current = useDemonstrator(({ showing }) => showing?.id);
  const isBlind = useListening(({ blind }) => blind);
  return (
    <Section title="Demonstrations">
      <div className="demonstrations">
        {IDS.map((id) => (
          <Button
            key={id}
            variant="quiet"
            icon="play"
            aria-current={id === current}
            disabled={isBlind}
            onClick={() => void demonstrate(id)}
          >
            {DEMONSTRATIONS[id].title}
          </Button>
        ))}
      </div>
      <p className="hint">Each brings its own sound, slots and phrase. Yours come back afterwards.</p>
    </Section>
  );
}

/** What to listen for in the demonstration that is playing, and the way out of it. */
export function ListenFor(): JSX.Element {
  const current = useDemonstrator(({ showing }) => showing?.id);
  const isBlind = useListening(({ blind }) => blind);
  const name = usePatch(({ patch }) => patch.instrument.name);
  return (
    <div className="listen-for" role="status">
      {current && (
        <>
          <p>{DEMONSTRATIONS[current].listenFor}</p>
          <Button disabled={isBlind} onClick={() => void endDemonstration()}>
            <span className="truncated">Back to {name || 'your instrument'}</span>
          </Button>
        </>
      )}
    </div>
  );
}
