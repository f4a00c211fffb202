import { useEffect, useRef, useState, type JSX } from 'react';
import { openFiles, type InputFile } from '../../state/open';
import { placeFiles } from '../../state/pads/placing';
import { usePadView } from '../../state/pads/view';
import {
  closeRecorder,
  isBusy,
  listenTo,
  startRecording,
  stopRecording,
  useRecorder,
} from '../../state/sampling/recorder';
import { useRecorderSetup, type Source } from '../../state/sampling/setup';
import { Button, Segmented, type Option } from '../controls';
import { FileButton } from '../files/FileButton';
import { formatTime } from '../takes/time';
import { InputLevel } from './InputLevel';
import './recorder.css';
import { TargetSelect } from './TargetSelect';

const SOURCES: Option<Source>[] = [
  { value: 'microphone', label: 'Microphone' },
  { value: 'output', label: 'Resample' },
];

function useAdvice(): string {
  const status = useRecorder((recorder) => recorder.status);
  const isMicrophone = useRecorderSetup(({ source }) => source === 'microphone');
  const place = usePadView(({ showsPads }) => (showsPads ? 'pad' : 'key'));
  if (status === 'opening') return isMicrophone ? 'Allow the microphone when the browser asks.' : '';
  if (status === 'waiting') return 'Waiting for a sound that passes the mark…';
  if (status === 'recording') return 'Recording. Silence at both ends will be trimmed.';
  if (status === 'keeping') return 'Trimming…';
  return isMicrophone
    ? `Play a ${place} to choose it, then start and make your sound.`
    : 'Start, then play. It records what Multum plays, with its effects.';
}

function Clock(): JSX.Element {
  return <span role="timer">{useRecorder(({ seconds }) => formatTime(seconds, 1))}</span>;
}

/** In a tab that is out of sight, the input stays open only for a recording that has been started. */
function closeIfUnseen(): void {
  if (document.hidden && useRecorder.getState().status === 'ready') closeRecorder();
}

function takeFilesInstead(files: InputFile[]): void {
  const { key } = useRecorderSetup.getState();
  closeRecorder();
  void (key === null ? openFiles(files) : placeFiles(files, key));
}

/** It lies above the keys on every tab, and its input is open for exactly as long as it is shown. */
export default function Recorder(): JSX.Element {
  const source = useRecorderSetup((setup) => setup.source);
  const status = useRecorder((recorder) => recorder.status);
  const failure = useRecorder((recorder) => recorder.failure);
  const advice = useAdvice();
  const [tries, setTries] = useState(0);
  const start = useRef<HTMLButtonElement>(null);
  const isTaking = status === 'waiting' || status === 'recording';
  const isFixed = useRecorder(isBusy);

  useEffect(() => listenTo(source), [source, tries]);
  useEffect(() => {
    document.addEventListener('visibilitychange', closeIfUnseen);
    closeIfUnseen();
    return () => document.removeEventListener('visibilitychange', closeIfUnseen);
  }, [status]);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    start.current?.focus({ preventScroll: true });
    const giveBack = (): unknown =>
      document.activeElement === document.body && opener?.focus({ preventScroll: true });
    // The button that opened it is disabled until the page has been drawn again.
    return () => void setTimeout(giveBack);
  }, []);

  function press(): void {
    if (failure) setTries(tries + 1);
    else if (isTaking) void stopRecording();
    else startRecording();
  }

  return (
    <section className="recorder" aria-label="Recorder" data-status={status}>
      <div className="recorder-setup">
        <Segmented
          label="Record from"
          hideLabel
          value={source}
          options={SOURCES}
          disabled={isFixed}
          onChange={(source) => useRecorderSetup.setState({ source })}
        />
        <TargetSelect disabled={isFixed} />
      </div>
      <InputLevel />
      <p key={failure} className="hint" role={failure ? 'alert' : 'status'}>
        {failure ?? advice}
      </p>
      <div className="recorder-actions">
        <Button
          ref={start}
          variant="primary"
          icon={failure ? undefined : isTaking ? 'stop' : 'record'}
          aria-disabled={status === 'opening' || status === 'keeping'}
          onClick={press}
        >
          {failure
            ? 'Try again'
            : status === 'recording'
              ? 'Stop and use it'
              : isTaking
                ? 'Stop waiting'
                : 'Start recording'}
        </Button>
        <Clock />
        {!isFixed && (
          <FileButton variant="quiet" inputLabel="Files in place of a recording" onFiles={takeFilesInstead}>
            Use a file
          </FileButton>
        )}
        <Button variant="quiet" icon="close" onClick={closeRecorder}>
          {status === 'recording' ? 'Discard' : 'Close'}
        </Button>
      </div>
    </section>
  );
}
