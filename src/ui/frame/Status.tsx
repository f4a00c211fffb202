import type { JSX } from 'react';
import { useAudioOutput } from '../../state/audio-output';
import { useListening } from '../../state/listening';
import { useReadiness } from '../../state/readiness';
import { showDialog } from '../../state/view';
import { Button } from '../controls';
import { usePaging } from './use-paging';
import { useReading } from './use-reading';

const LOAD_INTERVAL_MS = 500;
const HIGH_LOAD_PERCENT = 80;

/** How the audio thread is doing. */
export function Status(): JSX.Element {
  const { dropouts, latencySeconds, memoryMegabytes } = useAudioOutput();
  const isBlind = useListening((state) => state.blind);
  const load = useReading(({ load }) => Math.round(100 * load), LOAD_INTERVAL_MS);
  const { megabytes, latePages } = usePaging();
  const isWhole = useReadiness((state) => state.isWhole);

  return (
    <Button variant="quiet" className="figures" title="Audio output" onClick={() => showDialog('audio')}>
      <span data-alarm={load !== null && load >= HIGH_LOAD_PERCENT}>
        DSP <b>{load === null ? '–' : `${load}%`}</b>
      </span>
      {dropouts !== null && (
        <span data-alarm={!isBlind && dropouts > 0}>
          Dropouts <b>{isBlind ? '–' : dropouts}</b>
        </span>
      )}
      {!isWhole && (
        <>
          <span data-alarm={(latePages ?? 0) > 0}>
            Late <b>{latePages ?? '–'}</b>
          </span>
          <span className="memory">
            Memory{' '}
            <b>
              {megabytes ?? '–'}/{memoryMegabytes} MB
            </b>
          </span>
        </>
      )}
      {latencySeconds !== null && (
        <span>
          Latency <b>{Math.round(1000 * latencySeconds)} ms</b>
        </span>
      )}
    </Button>
  );
}
