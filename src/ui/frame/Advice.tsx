import type { JSX } from 'react';
import { restartWith, resumeAudio, useAudioOutput } from '../../state/audio-output';
import { useListening } from '../../state/listening';
import { Button } from '../controls';

/** That the browser is holding the sound back, or that a larger buffer would help. */
export function Advice(): JSX.Element {
  const { isHeld, offer } = useAudioOutput();
  const isBlind = useListening((state) => state.blind);
  return (
    <div className="advice" role="status">
      {isHeld && (
        <Button icon="play" label="Click or press a key to start the sound" onClick={resumeAudio}>
          <span className="advice-long">Click or press a key to start the sound</span>
          <span className="advice-short truncated">Start the sound</span>
        </Button>
      )}
      {offer && !isHeld && !isBlind && (
        <Button label="Dropping out? Use a larger buffer" onClick={() => restartWith({ buffer: offer })}>
          <span className="advice-long">Dropping out? Use a larger buffer</span>
          <span className="advice-short truncated">Use a larger buffer</span>
        </Button>
      )}
    </div>
  );
}
