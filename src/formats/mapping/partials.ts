// Whether a recording's partials bear out a pitch. A period alone is too easily an octave off.
import { fromDecibels } from '../../dsp/decibels';
import { amplitudeSpectrum } from '../../dsp/spectrum';
import type { Hertz, MidiNote } from '../../instrument/units';

export interface Overtone {
  hertz: Hertz;
  /** An amplitude, with the strongest partial as 1. */
  level: number;
}

export interface Tone {
  pitch: MidiNote | null;
  partials: Overtone[];
}

const WINDOW_SECONDS = 0.4;
const FAINTEST = fromDecibels(-42);
/** A partial stands this many times over the lower quartile of the bins around it. Noise does not. */
const PROMINENCE = 8;
const NEIGHBOUR_BINS = 32;
const TOLERANCE_SEMITONES = 0.45;
/** Without a period, a partial shows the pitch only if it is this strong. */
const TELLING = fromDecibels(-12);
/** Shares of the energy: the most that a string has between its harmonics, the least in the odd ones. */
const [MOST_INHARMONIC, LEAST_ODD] = [0.02, 0.25];
/** Stiff strings stray from the harmonics above this one. */
const HIGHEST_HARMONIC = 8;
const MOST_OCTAVES_OFF = 2;

const hertzOf = (note: MidiNote): Hertz => 440 * 2 ** ((note - 69) / 12);
const isNear = (hertz: Hertz, wanted: Hertz): boolean =>
  Math.abs(12 * Math.log2(hertz / wanted)) <= TOLERANCE_SEMITONES;

/** The peaks in the spectrum of a note's start. */
export function partialsOf(note: Float32Array, sampleRate: Hertz): Overtone[] {
  const size = 2 ** Math.floor(Math.log2(Math.min(note.length, WINDOW_SECONDS * sampleRate)));
  if (size < 4 * NEIGHBOUR_BINS) return [];
  const bins = amplitudeSpectrum(note.subarray(0, size));
  const strongest = bins.reduce((most, value) => Math.max(most, value));
  const partials: Overtone[] = [];
  for (let bin = 2; bin < bins.length - 1; bin++) {
    const [below, value, above] = [bins[bin - 1], bins[bin], bins[bin + 1]];
    if (value <= below || value < above || value < FAINTEST * strongest) continue;
    const around = bins.slice(Math.max(0, bin - NEIGHBOUR_BINS), bin + NEIGHBOUR_BINS).sort();
    if (value < PROMINENCE * around[around.length >> 2]) continue;
    const offset = Math.log(below / above) / (2 * Math.log((below * above) / value ** 2));
    partials.push({ hertz: ((bin + offset) * sampleRate) / size, level: value / strongest });
  }
  return partials;
}

const atHarmonics = (partials: Overtone[], note: MidiNote, harmonics: number[]): Overtone[] =>
  partials.filter(({ hertz }) => harmonics.some((harmonic) => isNear(hertz, harmonic * hertzOf(note))));

const energyIn = (partials: Overtone[]): number => partials.reduce((sum, { level }) => sum + level ** 2, 0);

export const centreOf = (partials: Overtone[]): Hertz =>
  Math.sqrt(partials.reduce((sum, { hertz, level }) => sum + (hertz * level) ** 2, 0) / energyIn(partials));

/** False of a bell, whose hum lies an octave under the note that it strikes. */
function isFundamental(partials: Overtone[], note: MidiNote): boolean {
  const low = partials.filter(({ hertz }) => hertz < (HIGHEST_HARMONIC + 0.5) * hertzOf(note));
  const harmonics = Array.from({ length: HIGHEST_HARMONIC }, (_, index) => index + 1);
  return (
    energyIn(atHarmonics(low, note, harmonics)) >= (1 - MOST_INHARMONIC) * energyIn(low) &&
    energyIn(
      atHarmonics(
        low,
        note,
        harmonics.filter((harmonic) => harmonic % 2),
      ),
    ) >=
      LEAST_ODD * energyIn(low)
  );
}

/** By how many octaves a tone lies above a key; `null` if it is no octave of that key, or has no pitch. */
export function octavesAbove({ pitch, partials }: Tone, key: MidiNote): number | null {
  const isStruckAtKey = atHarmonics(partials, key, [1]).some(({ level }) => level >= TELLING);
  const otherwise = isStruckAtKey ? 0 : null;
  if (pitch === null) return otherwise;
  if (isNear(hertzOf(pitch), 3 * hertzOf(key)) && atHarmonics(partials, key, [1, 2]).length > 0) return 0;
  const heard = Math.round((pitch - key) / 12) || 0;
  const tunedKey = pitch - 12 * heard;
  if (Math.abs(tunedKey - key) > 0.6) return otherwise;
  if (heard < 0) return heard >= -MOST_OCTAVES_OFF && isFundamental(partials, pitch) ? heard : otherwise;
  // A weak fundamental still leaves its odd harmonics, which the octave above does not have.
  for (let octaves = 0; octaves <= Math.min(heard, MOST_OCTAVES_OFF); octaves++)
    if (octaves === heard || atHarmonics(partials, tunedKey + 12 * octaves, [1, 3, 5]).length > 0)
      return octaves;
  return null;
}
