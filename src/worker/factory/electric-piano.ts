// A tine swings in front of a magnetic pickup. The wider it swings, the more the pickup bends it.
import { noteName } from '../../instrument/note-name';
import type { MidiNote, Range } from '../../instrument/units';
import { keysAround, type Recipe } from './recipe';
import { addRinging, fadeOut, hertzOf, RATE, silence } from './synthesis';

const ROOTS = [36, 48, 60, 72, 84];
const LAYERS: { mark: string; velocities: Range; swing: number }[] = [
  { mark: 'p', velocities: [1, 59], swing: 0.3 },
  { mark: 'mf', velocities: [60, 104], swing: 0.7 },
  { mark: 'ff', velocities: [105, 127], swing: 1.35 },
];
/** How far the tine rests from the middle of the pickup, in widths of its field. */
const OFFSET = 0.5;
/** The coil's inductance takes the edge off the bark. */
const COIL_HZ = 2800;

function synthesise(root: MidiNote, swing: number): Float32Array[] {
  const hz = hertzOf(root);
  const lowness = 2 ** ((60 - root) / 24);
  const reach = swing * Math.sqrt(lowness);
  const signal = silence(Math.min(4.5, 3.5 * lowness));
  addRinging(signal, hz, reach, 8 * lowness);
  // The tine's second mode is the bell in the attack.
  addRinging(signal, 7.02 * hz, 0.022 * reach, 0.9 * lowness);

  const flux = (position: number): number => 1 / (1 + (position - OFFSET) ** 2);
  const smoothing = 1 - Math.exp((-2 * Math.PI * COIL_HZ) / RATE);
  const framesPerRadian = RATE / (2 * Math.PI * hz);
  let [before, voltage] = [flux(0), 0];
  for (let i = 0; i < signal.length; i++) {
    const now = flux(signal[i]);
    signal[i] = voltage += smoothing * ((now - before) * framesPerRadian - voltage);
    before = now;
  }
  // The hammer's knock.
  addRinging(signal, 75, 0.08 * reach, 0.07);
  return [fadeOut(signal, 0.5)];
}

export const electricPiano: Recipe = {
  recordings: ROOTS.flatMap((root) =>
    LAYERS.map(({ mark, velocities, swing }) => ({
      name: `Tine ${noteName(root)} ${mark}`,
      synthesise: () => synthesise(root, swing),
      zones: [{ root, velocities, keys: keysAround(root, ROOTS), pan: (root - 60) / 120 }],
    })),
  ),
  parameters: { releaseSeconds: 0.35, velocitySensitivity: 0.85, wheelVibratoCents: 25 },
};
