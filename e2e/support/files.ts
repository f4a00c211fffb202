import { writeWav } from '../../src/formats/audio/wav-writer';

export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const textFile = (name: string, text: string): TestFile => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** A float WAV of a sine. By default it has root 60 and loops seamlessly, so a held note never ends. */
export async function toneFile({
  name = 'tone.wav',
  hz = 1000,
  amplitude = 0.5,
  seconds = 1,
  sampleRate = 48000,
  root = 60 as number | null,
  looped = true,
} = {}): Promise<TestFile> {
  const frames = Math.round(seconds * sampleRate);
  const tone = Float32Array.from({ length: frames }, (_, i) => {
    return amplitude * Math.sin((2 * Math.PI * hz * i) / sampleRate);
  });
  const loop = looped ? { start: 0, end: frames, type: 'forward' as const } : null;
  const blob = writeWav({ sampleRate, channels: [tone] }, { format: 'f32', root, loop });
  return { name, mimeType: 'audio/wav', buffer: Buffer.from(await blob.arrayBuffer()) };
}
