// The cost of a voice through the whole engine, beside what other browser samplers play through.
import type { ContenderName } from './page/main';
import type { Work } from './page/work';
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

interface Case {
  name: ContenderName;
  channelCount: number;
  work: Omit<Work, 'channels'>;
}

/** The cases take turns, so that a drift in the machine's speed falls on all alike. */
async function nanosecondsPerVoice(call: Call, cases: Case[]): Promise<number[]> {
  const times = cases.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { name, channelCount, work }] of cases.entries()) {
      times[index].push((await call('time', name, channelCount, work)) / work.keys.length);
    }
  }
  return times.map(median);
}

async function compare(call: Call, names: ContenderName[]): Promise<void> {
  const work = { keys: spread(VOICES), seconds: SECONDS };
  const costs = [];
  for (const channelCount of [1, 2]) {
    costs.push(
      await nanosecondsPerVoice(
        call,
        names.map((name) => ({ name, channelCount, work })),
      ),
    );
  }
  const [mono, stereo] = costs;
  const rows: Record<string, object> = {};
  for (const [index, name] of names.entries()) {
    rows[name] = {
      'mono, ns': rounded(mono[index]),
      'mono ratio': rounded(mono[index] / mono[0]),
      'stereo, ns': rounded(stereo[index]),
      'stereo ratio': rounded(stereo[index] / stereo[0]),
      'worst spur, dB': rounded(await call('worstSpur', name), 0),
    };
  }
  console.log(`${VOICES} looped voices for ${SECONDS} s: time for each voice and frame, median of ${ROUNDS}`);
  console.table(rows);
}

export const benchPeers = (call: Call): Promise<void> => compare(call, COMPARED);
export const benchOtherModes = (call: Call): Promise<void> => compare(call, OTHERS);

/** Each case renders as many voice-frames as the comparison does. */
export async function benchScaling(call: Call): Promise<void> {
  const steady = { keys: spread(VOICES), seconds: SECONDS };
  const onBorder = { keys: Array.from({ length: 60 }, (_, i) => 60 + 12 * (i % 4)), seconds: SECONDS };
  const works: Record<string, Case['work']> = {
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
    'with vibrato across it': { ...onBorder, vibratoCents: 100 },
    'decaying tails': { ...steady, isDecaying: true },
  };
  const rows: Record<string, Record<string, number>> = {};
  for (const name of ['mip', 'mip-hq'] as const) {
    const costs = await nanosecondsPerVoice(
      call,
      Object.values(works).map((work) => ({ name, channelCount: 1, work })),
    );
    Object.keys(works).forEach((label, index) => {
      const cost = {
        [`${name}, ns`]: rounded(costs[index]),
        [`${name}, relative`]: rounded(costs[index] / costs[0]),
      };
      rows[label] = { ...rows[label], ...cost };
    });
  }
  console.log(`Mono voices: time for each voice and frame, median of ${ROUNDS}`);
  console.table(rows);
}
