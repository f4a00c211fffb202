import { perform, type Event } from '../../library/testing/performance';
import { loopedTone, readLibrary, type Files } from './library';

const TONES = Object.fromEntries(
  [1, 2, 3, 4].map((kilohertz) => [`${kilohertz}.wav`, loopedTone(1000 * kilohertz)]),
);

/** "1.wav" to "4.wav" are looped tones of so many kilohertz. A library that gets a warning is an error. */
export async function play(text: string, events: Event[], seconds?: number, files: Files = {}) {
  const { patch, warnings } = await readLibrary(text, { ...TONES, ...files });
  if (warnings.length > 0) throw new Error(warnings.join('\n'));
  return perform(patch, events, seconds);
}
