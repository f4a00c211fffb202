/** The smallest module that uses SIMD: one function that returns `i8x16.splat(0)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

export interface MissingFeature {
  name: string;
  remedy: string;
}

/** What this browser lacks of the things that the sampler cannot do without. */
export function missingFeatures(): MissingFeature[] {
  const missing: MissingFeature[] = [];
  // Outside a secure context browsers hide AudioWorklet, so its absence then says nothing more.
  if (!window.isSecureContext) {
    missing.push({
      name: 'A secure context',
      remedy: 'Browsers run audio code only on https:// addresses and on localhost. Open the page at one.',
    });
  } else if (typeof AudioWorkletNode === 'undefined') {
    missing.push({
      name: 'AudioWorklet',
      remedy: 'It runs the sampler on the audio thread. Update the browser, or switch Web Audio back on.',
    });
  }
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    missing.push({
      name: 'WebAssembly SIMD',
      remedy: 'The resampler is written in it. Update the browser, or leave its lockdown mode for this site.',
    });
  }
  return missing;
}
