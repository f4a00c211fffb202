import { fromDecibels } from '../../dsp/decibels';
import { clamp } from '../../instrument/units';
import { MOST_BEATS_PER_BAR } from '../loop/loop';
import { readPreference, writePreference } from '../preferences';
import { currentHost, getHost } from '../sampler';
import { useRecording } from '../takes/recording';
import { keepTempoWhile } from '../tempo';
import { useMetronome } from './status';

export const CLICK_LEVEL_DB = { min: -48, max: -6, initial: useMetronome.getState().levelDb };
export const MOST_COUNT_IN_BARS = 2;

const STORAGE_KEY = 'metronome.v1';

/** Up to where it clicks for the loop's first pass. */
let firstPassEndBeat = 0;

function send(): void {
  const { isOn, clicksInFirstPass, beatsPerBar, levelDb } = useMetronome.getState();
  const untilBeat = isOn ? Infinity : clicksInFirstPass ? firstPassEndBeat : 0;
  const settings = { untilBeat, beatsPerBar, gain: fromDecibels(levelDb) };
  currentHost()?.timing.send({ type: 'metronome', settings });
}

export function clickThroughFirstPass(endBeat: number): void {
  if (endBeat === firstPassEndBeat) return;
  firstPassEndBeat = endBeat;
  send();
}

/** Whether it is on is not kept: a page must not open to a click. */
function restore(): void {
  const stored: Record<string, unknown> = Object(readPreference(STORAGE_KEY));
  const usual = useMetronome.getState();
  const within = (key: 'levelDb' | 'beatsPerBar' | 'countInBars', min: number, max: number): number =>
    typeof stored[key] === 'number' ? clamp(stored[key], min, max) : usual[key];
  useMetronome.setState({
    levelDb: within('levelDb', CLICK_LEVEL_DB.min, CLICK_LEVEL_DB.max),
    beatsPerBar: Math.round(within('beatsPerBar', 1, MOST_BEATS_PER_BAR)),
    countInBars: Math.round(within('countInBars', 0, MOST_COUNT_IN_BARS)),
    clicksInFirstPass: stored.clicksInFirstPass !== false,
  });
}

restore();
keepTempoWhile(() => useMetronome.getState().isOn);

useMetronome.subscribe(({ isOn, levelDb, beatsPerBar, countInBars, clicksInFirstPass }, before) => {
  send();
  // It starts on an accent, unless something else is keeping the beat.
  if (isOn && !before.isOn && useRecording.getState().seconds === null)
    currentHost()?.timing.send({ type: 'beat', fromBeat: 0 });
  writePreference(STORAGE_KEY, { levelDb, beatsPerBar, countInBars, clicksInFirstPass });
});

void getHost().then((host) => {
  send();
  host.timing.onRestart(send);
});
