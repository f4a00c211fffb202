// Halving a signal's rate through the half-band filter: by SIMD convolution, as the worker does, and by FFT.
import FFT from 'fft.js';
import { mipHalfBand } from '../src/dsp/filters';
import { HALF_BAND_REACH, PageFilters } from '../src/worker/pages/filters';
import { kernelKit } from '../worklet/kernels/kit';
import { median, rounded } from './support/statistics';

const FRAMES = 1 << 21;
const BLOCK = 2048;
const FFT_SIZE = 2048;

function halveBySimd(input: Float32Array, filter: PageFilters): Float32Array {
  const padded = new Float32Array(input.length + 2 * HALF_BAND_REACH);
  padded.set(input, HALF_BAND_REACH);
  const output = new Float32Array(input.length / 2);
  for (let at = 0; at < output.length; at += BLOCK) {
    output.set(filter.halve(padded.subarray(2 * at, 2 * (at + BLOCK + HALF_BAND_REACH))), at);
  }
  return output;
}

/** Overlap-save, with two blocks in each complex transform, and a half-size inverse on the folded spectrum. */
function halveByFft(input: Float32Array): Float32Array {
  const [forward, inverse] = [new FFT(FFT_SIZE), new FFT(FFT_SIZE / 2)];
  const [block, spectrum, response] = Array.from({ length: 3 }, () => new Float64Array(2 * FFT_SIZE));
  const [folded, result] = [new Float64Array(FFT_SIZE), new Float64Array(FFT_SIZE)];
  mipHalfBand().forEach((tap, i) => (block[2 * ((i - HALF_BAND_REACH + FFT_SIZE) % FFT_SIZE)] = tap / 2));
  forward.transform(response, block);
  const margin = HALF_BAND_REACH + 1;
  const hop = FFT_SIZE - 2 * margin;
  const output = new Float32Array(input.length / 2);
  for (let at = 0; at < input.length; at += 2 * hop) {
    for (let i = 0; i < FFT_SIZE; i++) {
      block[2 * i] = input[at - margin + i] ?? 0;
      block[2 * i + 1] = input[at + hop - margin + i] ?? 0;
    }
    forward.transform(spectrum, block);
    for (let i = 0; i < FFT_SIZE; i++) {
      folded[i] = spectrum[i] * response[i & ~1] + spectrum[i + FFT_SIZE] * response[(i & ~1) + FFT_SIZE];
    }
    inverse.inverseTransform(result, folded);
    for (let i = 0; i < hop / 2; i++) {
      output[at / 2 + i] = result[margin + 2 * i];
      output[(at + hop) / 2 + i] = result[margin + 2 * i + 1];
    }
  }
  return output;
}

function nanosecondsPerFrame(work: () => unknown): number {
  const times = Array.from({ length: 7 }, () => {
    const startMs = performance.now();
    work();
    return performance.now() - startMs;
  });
  return rounded((1e6 * median(times)) / FRAMES);
}

export async function benchMipMap(): Promise<void> {
  const filter = new PageFilters((await kernelKit()).module);
  const input = new Float32Array(FRAMES).map(() => Math.random() - 0.5);
  const byFft = halveByFft(input);
  if (halveBySimd(input, filter).some((value, i) => Math.abs(value - byFft[i]) > 1e-6)) {
    throw new Error('The two ways of filtering disagree');
  }
  const simd = nanosecondsPerFrame(() => halveBySimd(input, filter));
  const fft = nanosecondsPerFrame(() => halveByFft(input));
  console.log(
    `One MIP level, in Node, for each frame of input: ${simd} ns by SIMD convolution, ${fft} ns by FFT`,
  );
}
