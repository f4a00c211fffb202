import { useEffect, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import {
  answer,
  hear,
  MAX_TRIALS,
  MIN_TRIALS,
  startAbx,
  stopAbx,
  useAbx,
  type AbxRun,
  type Choice,
  type Trial,
} from '../../state/lab/abx';
import { binomialPValue, explainScore, passMark } from '../../state/lab/binomial';
import { nameOf } from '../../state/lab/measurements';
import { Button } from '../controls';
import { NumberField } from '../controls/NumberField';
import { useSlot } from './use-slot';

const USUAL_TRIALS = 16;
/** Letters play notes, so a test is taken on the arrow keys. They lie as the pads do. */
const CHOICE_OF_KEY: Partial<Record<string, Choice>> = { ArrowLeft: 'a', ArrowDown: 'x', ArrowRight: 'b' };

function onKeyDown(event: KeyboardEvent): void {
  const choice = CHOICE_OF_KEY[event.key];
  if (!choice) return;
  event.preventDefault();
  if (event.repeat) return;
  if (event.shiftKey && choice !== 'x') answer(choice);
  else hear(choice);
}

function Result({ contest, trials }: { contest: string; trials: Trial[] }): JSX.Element {
  const correct = trials.filter(({ answered, was }) => answered === was).length;
  const p = binomialPValue(correct, trials.length);
  return (
    <div className="abx-result" role="status">
      <p className="hint">{contest}</p>
      <p className="abx-title">
        {correct} of {trials.length} right, p ={' '}
        {p
          .toLocaleString('en', {
            maximumSignificantDigits: 3,
            notation: p < 1e-6 ? 'scientific' : 'standard',
          })
          .replace('E-', 'e−')}
      </p>
      <p>{explainScore(correct, trials.length)}</p>
      <ol className="abx-trials" aria-label="What X was in each trial">
        {trials.map(({ answered, was }, index) => (
          <li key={index} className={answered === was ? 'right' : 'wrong'}>
            {was.toUpperCase()}
            <span className="visually-hidden">{answered === was ? ', right' : ', wrong'}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

function Setup(): JSX.Element {
  const result = useAbx((state) => state.result);
  const [trials, setTrials] = useState(result?.trials.length ?? USUAL_TRIALS);
  const [a, b] = [nameOf(useSlot('a')), nameOf(useSlot('b'))];
  const contest = `A is ${a}, B is ${b}`;
  return (
    <>
      {result ? (
        <Result {...result} />
      ) : (
        <>
          <p className="abx-title">
            Can you tell {a} from {b}?
          </p>
          <p>
            In each trial X is A or B, drawn at random. Switch between the three for as long as you like, then
            say which X is. A and B are matched in level, and plots and meters rest until the end. Start a
            phrase, or play.
          </p>
        </>
      )}
      <div className="row abx-start">
        <NumberField label="Trials" value={trials} min={MIN_TRIALS} max={MAX_TRIALS} onChange={setTrials} />
        <Button variant="primary" onClick={() => startAbx(trials, contest)}>
          Start the test
        </Button>
      </div>
      <p className="hint">
        {a === b
          ? 'A and B are the same now, so any score is luck.'
          : `${passMark(trials)} or more right would be evidence (p < 0.05).`}
      </p>
    </>
  );
}

function Trials({ run }: { run: AbxRun }): JSX.Element {
  return (
    <>
      <p className="hint">{run.contest}</p>
      <p className="abx-title" role="status">
        Trial {run.answeredCount + 1} of {run.trialCount}
      </p>
      <div className="row" role="group" aria-label="Listen">
        {(['a', 'x', 'b'] as const).map((choice) => (
          <Button
            key={choice}
            className="abx-pad"
            aria-label={`Hear ${choice.toUpperCase()}`}
            aria-pressed={run.hearing === choice}
            onClick={() => hear(choice)}
          >
            {choice.toUpperCase()}
          </Button>
        ))}
      </div>
      <div className="row" role="group" aria-label="Answer">
        {(['a', 'b'] as const).map((slot) => (
          <Button
            key={slot}
            className="abx-answer"
            aria-disabled={!run.hasHeardX}
            onClick={() => answer(slot)}
          >
            X is {slot.toUpperCase()}
          </Button>
        ))}
      </div>
      <p className="hint">
        {run.hasHeardX ? 'Your score is shown after the last trial.' : 'Hear X before you answer.'}
      </p>
      <p className="hint">
        <kbd>←</kbd> <kbd>↓</kbd> <kbd>→</kbd> hear A, X and B. With <kbd>Shift</kbd>, left and right answer.
      </p>
      <Button variant="quiet" onClick={stopAbx}>
        Stop without a score
      </Button>
    </>
  );
}

export function BlindView(): JSX.Element {
  const run = useAbx((state) => state.run);
  const isRunning = run !== null;
  const panel = useRef<HTMLDivElement>(null);
  const wasRunning = useRef(isRunning);
  // The button that starts or ends a run goes away with it, and would take the focus along.
  useEffect(() => {
    if (wasRunning.current !== isRunning) panel.current?.focus();
    wasRunning.current = isRunning;
  }, [isRunning]);

  return (
    <div
      className="display abx"
      ref={panel}
      tabIndex={-1}
      role="group"
      aria-label="Blind test"
      onKeyDown={isRunning ? onKeyDown : undefined}
    >
      {run ? <Trials run={run} /> : <Setup />}
    </div>
  );
}
