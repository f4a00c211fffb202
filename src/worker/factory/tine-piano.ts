// A tine swings in front of a magnetic pickup. The wider it swings, the more the pickup bends it, so a hard note
// barks and then mellows. This is the first visit's sound, and has to be quick to make: each recording holds that
// change and ends in a short loop, and the envelopes carry out the long decay.
import type { MidiNote } from '../../instrument/units';
import { byKey, DECAY_TIME, multisample, RELEASE_TIME, type Layer, type Recipe } from './recipe';
import { addNoise, addRinging, hertzOf, randomSource, silence, TURN, type Signal } from './synthesis';

const ROOTS = [36, 46, 53, 60, 67, 75, 86];
const LAYERS: Layer[] = [
  ['p', 51, 0.18],
  ['mp', 83, 0.33],
  ['f', 109, 0.56],
  ['ff', 127, 1],
];
/** How far the tine rests from the middle of the pickup, in widths of its field. */
const OFFSET = 0.45;
/** The coil's inductance takes the edge off the bark. */
const COIL_HZ = 3500;
const SHORTEST_LOOP_FRAMES = 2000;

const flux = (position: number): number => 1 / (1 + (position - OFFSET) ** 2);

function synthesise(root: MidiNote, force: number): Signal[] {
  const lowness = 2 ** ((60 - root) / 24);
  // Soft notes are dark, but for the bell of the highest.
  const rate = force < 0.4 && root < 70 ? 16000 : 24000;
  const cycles = Math.ceil((SHORTEST_LOOP_FRAMES * hertzOf(root)) / rate);
  const loopFrames = Math.round((cycles * rate) / hertzOf(root));
  const hz = (cycles * rate) / loopFrames;
  const signal = silence((0.55 + force) * Math.min(1.2, lowness) + loopFrames / rate, rate);
  const { values } = signal;
  const loopStart = (signal.loopStart = values.length - loopFrames);

  // Long tines swing furthest. Their higher modes are no harmonics, and are the bell in the attack.
  const reach = force * Math.min(3.6, 0.15 + 1.3 * lowness ** 2);
  addRinging(signal, 7.12 * hz, 0.009 * Math.sqrt(force) * reach, 0.9 * Math.min(1.5, lowness));
  addRinging(signal, 20.3 * hz, 0.003 * force * reach, 0.25 * Math.min(2, lowness));

  const spent = 0.25 + 0.35 * force;
  const smoothing = 1 - Math.exp((-TURN * COIL_HZ) / rate);
  const angle = (TURN * hz) / rate;
  const feedback = 2 * Math.cos(angle);
  let [sine, earlier, before, voltage] = [0, -Math.sin(angle), flux(0), 0];
  for (let i = 0; i < values.length; i++) {
    const left = Math.max(0, 1 - i / loopStart);
    // The hammer takes a cycle or two to let go.
    const swing = reach * (1 - spent + spent * left * left) * Math.min(1, (i * hz) / rate);
    const now = flux(swing * sine + left * values[i]);
    values[i] = voltage += smoothing * ((now - before) / angle - voltage);
    before = now;
    const next = feedback * sine - earlier;
    earlier = sine;
    sine = next;
  }
  // The hammer's knock, which shakes the whole harp.
  const knock = { hz: 170, q: 0.6, amplitude: 0.07 * Math.min(0.6, reach), ringSeconds: 0.14 };
  addNoise(signal, knock, randomSource(root));
  return [signal];
}

const routes = [
  ...byKey(DECAY_TIME, -45),
  ...byKey(RELEASE_TIME, -20),
  ...byKey('gainDb', 0.025),
  ...byKey('pan', 0.005),
];

export const tinePiano: Recipe = {
  recordings: multisample('Tine', ROOTS, LAYERS, synthesise, () => ({ routes })),
  parameters: {
    attackSeconds: 0,
    decaySeconds: 28,
    sustain: 0,
    releaseSeconds: 0.35,
    velocitySensitivity: 0.92,
    wheelVibratoCents: 25,
    filterType: 'lowpass',
    cutoffHz: 1500,
    filterKeyTracking: 0.5,
    filterVelocitySemitones: 14,
    filterEnvelopeSemitones: 36,
    filterAttackSeconds: 0,
    filterDecaySeconds: 24,
    filterReleaseSeconds: 0.6,
    chorusAmount: 0.25,
    chorusRateHz: 0.5,
    chorusDepth: 0.35,
    reverbAmount: 0.2,
    reverbSeconds: 1.6,
    reverbPreDelaySeconds: 0.02,
  },
};
