import { writeWav } from '../audio/wav-writer';

/** Middle C is the default root. Whole rates put this period within a hundredth of a cent of it. */
const PERIOD_FRAMES = 256;
const SAMPLE_RATE = 66_976;
const MIDDLE_C = 60;
/** Up to 22 kHz at the root; lower keys are duller by as much as they are lower. */
const HARMONICS = 84;
const NOISE_FRAMES = 1 << 17;

/** One period of the sum of sines whose harmonic `n` has the amplitude `amplitudeOf(n)`, peaking at 1. */
function periodOf(amplitudeOf: (n: number) => number): Float32Array {
  const period = new Float32Array(PERIOD_FRAMES).map((_, frame) => {
    let sum = 0;
    for (let n = 1; n <= HARMONICS; n++)
      sum += amplitudeOf(n) * Math.sin((2 * Math.PI * n * frame) / PERIOD_FRAMES);
    return sum;
  });
  const peak = Math.max(...period);
  return period.map((value) => value / peak);
}

function noise(): Float32Array {
  let state = 1;
  return new Float32Array(NOISE_FRAMES).map(() => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return state / 2 ** 32;
  });
}

const triangle = (): Float32Array => periodOf((n) => Math.round(Math.sin((n * Math.PI) / 2)) / n ** 2);

const WAVES = new Map<string, () => Float32Array>([
  ['*sine', () => periodOf((n) => (n === 1 ? 1 : 0))],
  ['*saw', () => periodOf((n) => 1 / n)],
  ['*square', () => periodOf((n) => (n % 2) / n)],
  ['*triangle', triangle],
  ['*tri', triangle],
  ['*noise', noise],
  ['*silence', () => new Float32Array(PERIOD_FRAMES)],
]);

/** The WAV file that stands for a generator such as `*sine`, so that it is a sample like any other. */
export function generatedFile(name: string): Blob | undefined {
  const wave = WAVES.get(name)?.();
  if (!wave) return undefined;
  const loop = name === '*silence' ? null : ({ start: 0, end: wave.length, type: 'forward' } as const);
  return writeWav({ sampleRate: SAMPLE_RATE, channels: [wave] }, { format: 'f32', root: MIDDLE_C, loop });
}
