const SAMPLE_RATE = 48000;
const SECONDS = 2.5;
const HARMONICS = 12;

/**
 * A plucked string, so that the examples need no sound files. An address such as 'a3.mp3' loads just as well.
 * @param {number} hertz
 */
export function pluck(hertz) {
  const samples = Float32Array.from({ length: SECONDS * SAMPLE_RATE }, (_, frame) => {
    const seconds = frame / SAMPLE_RATE;
    let sum = 0;
    for (let n = 1; n <= HARMONICS; n++)
      sum += (Math.sin(2 * Math.PI * n * hertz * seconds) * Math.exp(-1.2 * n * seconds)) / n ** 1.5;
    return 0.3 * sum * (1 - seconds / SECONDS);
  });
  const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
  buffer.copyToChannel(samples, 0);
  return buffer;
}
