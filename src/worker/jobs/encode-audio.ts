import { writeWav } from '../../formats/audio/wav-writer';
import type { Audio } from '../../instrument/sample';

/** Decoded audio as a file that keeps every bit of it. From there on it is a sample like any other. */
export const run = (audio: Audio): Blob => writeWav(audio, { format: 'f32', name: 'The buffer' });
