// The cost of a voice through the whole engine, beside what other browser samplers play through.
import type { ContenderName, Task } from './page/main';
import type { Call } from './support/bench-page';
import { median, rounded } from './support/statistics';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const SECONDS = 20;
const VOICES = 64;
const REFERENCE: ContenderName = 'buffer source';
const COMPARED: ContenderName[] = [REFERENCE, 'SpessaSynth', 'FluidSynth', 'mip', 'mip-hq', 'mip, Q30'];
const OTHERS: ContenderName[] = [REFERENCE, 'mip-hq, Q30', 'linear', 'hermite', 'sinc'];

const spread = (voices: number): number[] => Array.from({ length: voices }, (_, i) => 36 + (i % 48));
/** Neighbouring keys, since a contender may play one key only once on each channel. */
const cluster = (lowest: number): number[] => Array.from({ length: VOICES }, (_, i) => lowest + (i % 5));

const MONO: Task = { keys: spread(VOICES), seconds: SECONDS, channelCount: 1, sampleRate: 48000 };
const STEREO: Task = { ...MONO, channelCount: 2 };
const TASKS: Record<string, Task> = {
  'four octaves, mono': MONO,
  'four octaves, stereo': STEREO,
  '+1 to +5': { ...STEREO, keys: cluster(61) },
  '44.1 kHz': { ...STEREO, keys: cluster(58), sampleRate: 44100 },
  library: {
    ...STEREO,
    keys: [...Array(128).keys()],
    seconds: SECONDS / 4,
    sampleRate: 44100,
    isLibrary: true,
  },
};

/** The time of each case in each round. They take turns, so that a drift in the machine's speed falls on all alike. */
async function nanosecondsPerVoice(call: Call, cases: [ContenderName, Task][]): Promise<number[][]> {
  const times = cases.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [name, task]] of cases.entries())
      times[index].push((await call('time', name, task)) / task.keys.length);
  }
  return times;
}

const medianRatio = (times: number[], reference: number[]): number =>
  rounded(median(times.map((time, round) => time / reference[round])));

async function compare(call: Call, names: ContenderName[]): Promise<void> {
  const rows: Record<string, Record<string, number>> = { [`${REFERENCE}, ns`]: {} };
  for (const name of names) rows[name] = { 'worst spur, dB': rounded(await call('worstSpur', name), 0) };
  for (const [label, task] of Object.entries(TASKS)) {
    const times = await nanosecondsPerVoice(
      call,
      names.map((name) => [name, task]),
    );
    rows[`${REFERENCE}, ns`][label] = rounded(median(times[0]));
    names.forEach((name, index) => (rows[name][label] = medianRatio(times[index], times[0])));
  }
  console.log(`Time for each voice and frame, as a share of the ${REFERENCE}'s: median of ${ROUNDS}`);
  console.table(rows);
}

export const benchPeers = (call: Call): Promise<void> => compare(call, COMPARED);
export const benchOtherModes = (call: Call): Promise<void> => compare(call, OTHERS);

/** Each effect on one voice, against what further stereo voices add. */
export async function benchEffects(call: Call): Promise<void> {
  const [reverb, delay, chorus] = [{ reverbAmount: 0.3 }, { delayAmount: 0.3 }, { chorusAmount: 0.3 }];
  const effects = Object.entries({ reverb, delay, chorus, 'all three': { ...reverb, ...delay, ...chorus } });
  const alone = { ...STEREO, keys: [61] };
  const tasks = [alone, STEREO, ...effects.map(([, parameters]) => ({ ...alone, parameters }))];
  const [dry, many, ...wet] = await nanosecondsPerVoice(
    call,
    tasks.map((task) => ['mip-hq', task]),
  );
  const voice = many.map((time, round) => (time * VOICES - dry[round]) / (VOICES - 1));
  const rows = effects.map(([name], index) => {
    const added = wet[index].map((time, round) => time - dry[round]);
    return [name, { ns: rounded(median(added)), 'stereo voices': medianRatio(added, voice) }];
  });
  console.log(`Time for each frame: median of ${ROUNDS}`);
  console.table(Object.fromEntries(rows));
}

/** Each case renders as many voice-frames as the comparison does. */
export async function benchScaling(call: Call): Promise<void> {
  const steady = { keys: spread(VOICES), seconds: SECONDS };
  const onBorder = { keys: Array.from({ length: 60 }, (_, i) => 60 + 12 * (i % 4)), seconds: SECONDS };
  const works: Record<string, Partial<Task>> = {
    '64 voices': steady,
    ...Object.fromEntries(
      [16, 256, 512].map((voices) => [
        `${voices} voices`,
        { keys: spread(voices), seconds: (SECONDS * VOICES) / voices },
      ]),
    ),
    ...Object.fromEntries(
      [0, 12, 24, 44].map((shift) => [
        `+${shift} to +${shift + 4}`,
        { ...steady, keys: cluster(60 + shift) },
      ]),
    ),
    'on a level’s border': onBorder,
    'with vibrato across it': { ...onBorder, parameters: { vibratoDepthCents: 100 } },
    'decaying tails': { ...steady, isDecaying: true },
  };
  const rows: Record<string, Record<string, number>> = {};
  for (const name of ['mip', 'mip-hq'] as const) {
    const times = await nanosecondsPerVoice(
      call,
      Object.values(works).map((work) => [name, { ...MONO, ...work }]),
    );
    Object.keys(works).forEach((label, index) => {
      const cost = {
        [`${name}, ns`]: rounded(median(times[index])),
        [`${name}, relative`]: medianRatio(times[index], times[0]),
      };
      rows[label] = { ...rows[label], ...cost };
    });
  }
  console.log(`Mono voices: time for each voice and frame, median of ${ROUNDS}`);
  console.table(rows);
}
