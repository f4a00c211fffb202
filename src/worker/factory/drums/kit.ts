// Sixteen pads on keys 36 to 51. They follow General MIDI, but for two congas in place of its highest toms.
import type { MidiNote } from '../../../instrument/units';
import type { Zone } from '../../../instrument/zone';
import { velocitiesOf, type Layer, type Recipe, type Recording } from '../recipe';
import { fadeOut, saturate } from '../shaping';
import { randomSource, silence } from '../synthesis';
import { closedHat, crash, openHat, pedalHat, ride } from './cymbals';
import { clap, conga, cowbell, kick, sideStick, snare, tom, type Drum } from './skins';

const LAYERS: Layer[] = [
  ['p', 55, 0.35],
  ['mf', 95, 0.65],
  ['f', 127, 1],
];
/** What rings for seconds has fewer, to stay small. */
const LONG_LAYERS: Layer[] = [
  ['p', 79, 0.55],
  ['f', 127, 1],
];

const HAT = { group: 1, chokedBy: 1, chokeSeconds: 0.02, pan: -0.25 };

/** Panned as the drummer hears them. */
const PADS: [key: MidiNote, label: string, drum: Drum, zone: Partial<Zone>][] = [
  [35, 'Deep kick', kick, { gainDb: 1, tuneCents: -200 }],
  [36, 'Kick', kick, { gainDb: 1 }],
  [37, 'Side stick', sideStick, { gainDb: -10 }],
  [38, 'Snare', snare(185, 0), { gainDb: -1 }],
  [39, 'Clap', clap, { gainDb: -3 }],
  [40, 'Rimshot', snare(215, 1), { gainDb: -1 }],
  [41, 'Floor tom', tom(73), { gainDb: -1, pan: 0.4 }],
  [42, 'Closed hat', closedHat, { ...HAT, gainDb: -10 }],
  [43, 'Low tom', tom(92), { gainDb: 0, pan: 0.25 }],
  [44, 'Pedal hat', pedalHat, { ...HAT, gainDb: -12 }],
  [45, 'Mid tom', tom(117), { gainDb: 0, pan: 0.05 }],
  [46, 'Open hat', openHat, { ...HAT, gainDb: -4 }],
  [47, 'High tom', tom(147), { gainDb: 0, pan: -0.15 }],
  [48, 'Low conga', conga(196), { gainDb: -2, pan: 0.3 }],
  [49, 'Crash', crash, { gainDb: -1, pan: -0.4 }],
  [50, 'High conga', conga(262), { gainDb: -2, pan: -0.3 }],
  [51, 'Ride', ride, { gainDb: -6, pan: 0.35 }],
  [56, 'Cowbell', cowbell, { gainDb: -5, pan: 0.2 }],
  [57, 'Low crash', crash, { gainDb: -1, pan: 0.4, tuneCents: -200 }],
];

/** Pads that have one drum share its recordings. */
function recordingsOf(drum: Drum): Recording[] {
  const pads = PADS.filter((pad) => pad[2] === drum);
  const [ownKey, name] = pads.find(([, , , zone]) => !zone.tuneCents) ?? pads[0];
  const layers = drum.seconds > 1.5 ? LONG_LAYERS : LAYERS;
  return layers.map(([mark, , force], layer) => ({
    name: `${name} ${mark}`,
    synthesise() {
      const signal = silence(drum.seconds);
      drum.strike(signal, force, randomSource(ownKey));
      return saturate([fadeOut(signal, 0.45)]);
    },
    zones: pads.map(([key, , , zone]) => ({
      keys: [key, key],
      root: key,
      velocities: velocitiesOf(layers, layer),
      loopMode: 'one-shot',
      ...zone,
    })),
  }));
}

export const drumKit: Recipe = {
  recordings: [...new Set(PADS.map(([, , drum]) => drum))].flatMap(recordingsOf),
  keyLabels: PADS.map(([key, label]) => ({ key, label })),
  parameters: {
    attackSeconds: 0,
    velocitySensitivity: 0.92,
    wheelVibratoCents: 0,
    pressureVibratoCents: 0,
    reverbAmount: 0.16,
    reverbSeconds: 0.8,
  },
};
