import type { Instrument } from '../../instrument/instrument';
import { MAX_BEND_SEMITONES } from '../../instrument/parameters';
import type { MidiEvent, Song } from '../../instrument/song';
import { clamp, type Hertz, type MidiNote, type Seconds, type Semitones } from '../../instrument/units';
import type { Zone } from '../../instrument/zone';

export const PHRASES = {
  scale: 'Rising scale',
  glide: 'Four-octave glide',
  vibrato: 'Vibrato across a level',
  repeat: 'Repeated note',
} as const;
export type PhraseId = keyof typeof PHRASES;

export interface PhraseSetting {
  instrument: Instrument;
  outputRate: Hertz;
  /** Moves the phrase from its usual place around the sample's root. */
  octave: number;
}

/** The last channel, so that a player on the first can join in without being bent along. */
const CHANNEL = 15;
const VELOCITY = 100;
const MIDDLE_C = 60;
const MAJOR_SCALE = [0, 2, 4, 5, 7, 9, 11];
const SCALE_STEP_SECONDS = 0.3;
const REPEAT_SECONDS = 0.3;
const GLIDE_SECONDS = 16;
const VIBRATO_SECONDS = 8;
const VIBRATO_HZ = 2;
const VIBRATO_SEMITONES = 0.7;
const BEND_STEP_SECONDS = 0.002;
const FASTEST_REPEAT_SECONDS = 0.2;
/** Silence before a phrase repeats, for the last note to fade in. */
const REST_SECONDS = 0.4;

const noteOn = (seconds: Seconds, key: MidiNote): MidiEvent => ({
  seconds,
  midi: [0x90 | CHANNEL, key, VELOCITY],
});
const noteOff = (seconds: Seconds, key: MidiNote): MidiEvent => ({ seconds, midi: [0x80 | CHANNEL, key, 0] });

function bend(seconds: Seconds, fraction: number): MidiEvent {
  const value = clamp(Math.round(8192 * (1 + fraction)), 0, 16383);
  return { seconds, midi: [0xe0 | CHANNEL, value & 127, value >> 7] };
}

function bendRange(semitones: Semitones): MidiEvent[] {
  const controllers = [
    [101, 0],
    [100, 0],
    [6, semitones],
    [38, 0],
    [101, 127],
    [100, 127],
  ];
  return controllers.map((data) => ({ seconds: 0, midi: [0xb0 | CHANNEL, ...data] }));
}

const nearestKey = (zone: Zone, key: MidiNote): MidiNote => clamp(Math.round(key), ...zone.keys);

/** The zone that a plain note plays, as near to middle C as the instrument allows. */
function centralZone({ zones, defaultKeySwitch }: Instrument): Zone | undefined {
  const within = (value: number, [low, high]: number[]): boolean => value >= low && value <= high;
  const unsuitability = (zone: Zone): number =>
    Math.abs(nearestKey(zone, MIDDLE_C) - MIDDLE_C) +
    (within(VELOCITY, zone.velocities) ? 0 : 128) +
    (zone.keySwitch?.last && !within(defaultKeySwitch ?? -1, zone.keySwitch.last) ? 256 : 0) +
    (zone.trigger === 'attack' || zone.trigger === 'first' ? 0 : 512);
  return zones.toSorted((a, b) => unsuitability(a) - unsuitability(b))[0];
}

/** How far an unbent key lies above a ratio of 1. MIP levels change at each multiple of 12. */
function pitchOf(zone: Zone, key: MidiNote, { instrument, outputRate }: PhraseSetting): Semitones {
  const { transposeSemitones, fineTuneCents } = instrument.parameters;
  const cents = (key - zone.root) * zone.keyTrackingCents + zone.tuneCents + fineTuneCents;
  const rateRatio = instrument.samples[zone.sampleId].sampleRate / outputRate;
  return cents / 100 + transposeSemitones + 12 * Math.log2(rateRatio);
}

/**
 * One note that swings `depth` either side of `centre`, a pitch above a ratio of 1.
 * A sample that does not loop is struck again whenever it runs out.
 */
function bentNote(
  zone: Zone,
  setting: PhraseSetting,
  path: { centre: Semitones; depth: Semitones; seconds: Seconds; swingAt(seconds: Seconds): number },
): MidiEvent[] {
  const key = nearestKey(zone, zone.root + path.centre - pitchOf(zone, zone.root, setting));
  const keyPitch = pitchOf(zone, key, setting);
  const range = Math.min(MAX_BEND_SEMITONES, Math.ceil(Math.abs(path.centre - keyPitch) + path.depth));
  const loops = zone.loopMode === 'continuous' || zone.loopMode === 'until-release';
  const lasts = loops && setting.instrument.parameters.sustain > 0;
  const events = bendRange(range);
  let framesLeft = 0;
  let struckAt = -Infinity;
  for (let step = 0; step * BEND_STEP_SECONDS < path.seconds; step++) {
    const seconds = step * BEND_STEP_SECONDS;
    const pitch = path.centre + path.depth * path.swingAt(seconds);
    events.push(bend(seconds, (pitch - keyPitch) / range));
    if (framesLeft <= 0 && seconds - struckAt >= FASTEST_REPEAT_SECONDS) {
      if (step > 0) events.push(noteOff(seconds, key));
      events.push(noteOn(seconds, key));
      framesLeft = lasts ? Infinity : zone.end - zone.start;
      struckAt = seconds;
    }
    framesLeft -= 2 ** (pitch / 12) * setting.outputRate * BEND_STEP_SECONDS;
  }
  return [...events, noteOff(path.seconds, key)];
}

const COMPOSERS: Record<PhraseId, (zone: Zone, setting: PhraseSetting) => MidiEvent[]> = {
  scale(zone, { octave }) {
    const steps = [...MAJOR_SCALE, ...MAJOR_SCALE.map((step) => step + 12), 24];
    const first = clamp(nearestKey(zone, zone.root) + 12 * octave, 0, 127 - 24);
    return steps.flatMap((step, index) => [
      noteOn(index * SCALE_STEP_SECONDS, first + step),
      noteOff((index + 0.8) * SCALE_STEP_SECONDS, first + step),
    ]);
  },

  /** From an octave below the root to three above, and back. */
  glide: (zone, setting) =>
    bentNote(zone, setting, {
      centre: pitchOf(zone, zone.root, setting) + 12 * (setting.octave + 1),
      depth: 24,
      seconds: GLIDE_SECONDS,
      swingAt: (seconds) => 1 - Math.abs((4 * seconds) / GLIDE_SECONDS - 2),
    }),

  /** Around a ratio of 2. There is no boundary below a ratio of 1. */
  vibrato: (zone, setting) =>
    bentNote(zone, setting, {
      centre: 12 * Math.max(0, setting.octave + 1),
      depth: VIBRATO_SEMITONES,
      seconds: VIBRATO_SECONDS,
      swingAt: (seconds) => Math.cos(2 * Math.PI * VIBRATO_HZ * seconds),
    }),

  /** The same note every time, which is the fairest thing to compare on. */
  repeat(zone, { octave }) {
    const key = clamp(nearestKey(zone, zone.root) + 12 * octave, 0, 127);
    return [noteOn(0, key), noteOff(REPEAT_SECONDS, key)];
  },
};

/** A phrase fitted to the instrument, or `null` if that has nothing to play. */
export function composePhrase(id: PhraseId, setting: PhraseSetting): Song | null {
  const zone = centralZone(setting.instrument);
  if (!zone) return null;
  const events = COMPOSERS[id](zone, setting);
  return { name: PHRASES[id], events, seconds: events[events.length - 1].seconds + REST_SECONDS };
}
