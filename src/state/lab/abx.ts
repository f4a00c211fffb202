// The blind test. X lives in this module alone: it enters no store, so nothing in the page can show it.
import { create } from 'zustand';
import { LISTENING, type Listening } from '../../instrument/parameters';
import { useListening } from '../listening';
import { notify } from '../notices';
import { currentHost } from '../sampler';
import type { Slot } from './measurements';

export type Choice = Slot | 'x';

export interface AbxRun {
  /** Names the two contestants. */
  contest: string;
  trialCount: number;
  answeredCount: number;
  hearing: Choice;
  hasHeardX: boolean;
}

export interface Trial {
  was: Slot;
  answered: Slot;
}

export interface AbxResult {
  contest: string;
  trials: Trial[];
}

/** With fewer, even a perfect score could be luck. */
export const MIN_TRIALS = 5;
export const MAX_TRIALS = 100;

export const useAbx = create<{ run: AbxRun | null; result: AbxResult | null }>(() => ({
  run: null,
  result: null,
}));

let x: Slot = 'a';
let trials: Trial[] = [];

/** Every press sends one message, and the engine dips through silence for each, whatever it changes. */
function proceed(run: AbxRun): void {
  currentHost()?.setControls({ listenTo: run.hearing === 'x' ? x : run.hearing });
  useAbx.setState({ run });
}

/** A trial opens on A, so that the step from one X to the next is never heard. */
function beginTrial(contest: string, trialCount: number): void {
  x = crypto.getRandomValues(new Uint8Array(1))[0] % 2 === 0 ? 'a' : 'b';
  proceed({ contest, trialCount, answeredCount: trials.length, hearing: 'a', hasHeardX: false });
}

function finish(result: AbxResult | null): void {
  useAbx.setState({ run: null, result });
  currentHost()?.setControls({ listenTo: useListening.getState().listenTo });
  useListening.setState({ blind: false });
}

export function startAbx(trialCount: number, contest: string): void {
  trials = [];
  useListening.setState({ listenTo: 'a', blind: true });
  beginTrial(contest, trialCount);
}

export function hear(hearing: Choice): void {
  const { run } = useAbx.getState();
  if (run) proceed({ ...run, hearing, hasHeardX: run.hasHeardX || hearing === 'x' });
}

export function answer(answered: Slot): void {
  const { run } = useAbx.getState();
  if (!run?.hasHeardX) return;
  trials.push({ was: x, answered });
  if (trials.length < run.trialCount) beginTrial(run.contest, run.trialCount);
  else finish({ contest: run.contest, trials });
}

/** Gives no score: a p-value holds only for a number of trials that was fixed beforehand. */
export function stopAbx(): void {
  if (useAbx.getState().run) finish(null);
}

/** Ends a run that the listener did not ask to end. `cause` completes "because". */
export function interruptAbx(cause: string): void {
  if (!useAbx.getState().run) return;
  finish(null);
  notify({ kind: 'warning', message: `The blind test has stopped without a score, because ${cause}.` });
}

/** All that decides what A and B sound like, or which is heard. */
const CONTESTED = (Object.keys(LISTENING) as (keyof Listening)[]).filter((id) => id !== 'differenceGainDb');

useListening.subscribe((listening, before) => {
  const changed = CONTESTED.find((id) => listening[id] !== before[id]);
  if (changed) interruptAbx(`the setting “${LISTENING[changed].label}” changed`);
});
