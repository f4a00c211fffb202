// Plays presets of a SoundFont here and in FluidSynth, and compares pitch and loudness over time.
// Usage: npm run compare:fluidsynth -- [--all] [BANK.sf2]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { decibels } from '../src/dsp/decibels';
import { amplitudeSpectrum } from '../src/dsp/spectrum';
import { decodeAudio } from '../src/formats/testing/decode';
import type { InputFile } from '../src/formats/input';
import { writeSong } from '../src/formats/midi-file';
import { readSoundFont } from '../src/formats/soundfont';
import type { Preset } from '../src/instrument/instrument';
import type { Song } from '../src/instrument/song';
import { createJobContext } from '../src/worker/job-context';
import { renderSong } from '../src/worker/offline';

const LIMIT = { cents: 2, db: 2 };
/** At this rate every event falls on the edge of one of FluidSynth's blocks, and it plays one block late. */
const RATE = 48_000;
const FLUIDSYNTH_LAG_FRAMES = 64;
const DRUM_BANK = 128;
/** One from most families of General MIDI, and the standard kit. */
const DOZEN = ['0:0', '0:4', '0:11', '0:19', '0:24', '0:33', '0:40', '0:48', '0:56', '0:73', '0:89', '128:0'];
const NOTES = [
  [48, 100],
  [60, 50],
  [67, 127],
  [76, 80],
];
const DRUM_NOTES = [
  [36, 100],
  [38, 50],
  [46, 127],
  [49, 80],
];
const [HELD_SECONDS, NOTE_SECONDS, WINDOW_SECONDS] = [2, 5, 0.1];
/** Loudness is compared wherever either synthesiser is within this of the note's peak. */
const RANGE_DB = 40;
const PITCH_FRAMES = 1 << 16;
/** About 30 Hz: some samples have more offset than tone. */
const LOWEST_BIN = 40;

type Stereo = Float32Array[];

function songFor({ name, bank, program }: Preset): Song {
  const isKit = bank === DRUM_BANK;
  const channel = isKit ? 9 : 0;
  const setup = [...(isKit ? [] : [[0xb0, 0, bank]]), [0xc0 + channel, program]];
  const notes = (isKit ? DRUM_NOTES : NOTES).flatMap(([key, velocity], index) => [
    { seconds: index * NOTE_SECONDS, midi: [0x90 + channel, key, velocity] },
    { seconds: index * NOTE_SECONDS + HELD_SECONDS, midi: [0x80 + channel, key, 0] },
    { seconds: (index + 1) * NOTE_SECONDS - WINDOW_SECONDS, midi: [0xb0 + channel, 120, 0] },
  ]);
  const events = [...setup.map((midi) => ({ seconds: 0, midi })), ...notes];
  return { name, events, seconds: NOTES.length * NOTE_SECONDS };
}

async function playHere(file: InputFile, preset: Preset, song: Song): Promise<Stereo> {
  const context = createJobContext({});
  const { patch } = await readSoundFont(file, context, preset);
  const channels = [0, 1].map(() => new Float32Array(song.seconds * RATE));
  let frame = 0;
  for await (const block of renderSong({ patch, song, sampleRate: RATE }, context)) {
    if (frame >= channels[0].length) break;
    block.forEach((side, index) => channels[index].set(side.subarray(0, channels[0].length - frame), frame));
    frame += block[0].length;
  }
  return channels;
}

async function playInFluidSynth(bankPath: string, song: Song): Promise<Stereo> {
  const folder = mkdtempSync(join(tmpdir(), 'multum-'));
  try {
    const [midi, wav] = ['song.mid', 'out.wav'].map((name) => join(folder, name));
    writeFileSync(midi, new Uint8Array(await new Blob([writeSong(song)]).arrayBuffer()));
    const options = `-niq --reverb=0 --chorus=0 --gain=1 --sample-rate=${RATE} -O float -T wav`.split(' ');
    execFileSync('fluidsynth', [...options, '-F', wav, bankPath, midi], { stdio: 'pipe' });
    const { channels } = await decodeAudio({ path: wav, blob: new Blob([readFileSync(wav)]) });
    return channels.map((side) => side.subarray(FLUIDSYNTH_LAG_FRAMES));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function loudnessOverTime(audio: Stereo, from: number): number[] {
  const frames = WINDOW_SECONDS * RATE;
  return Array.from({ length: NOTE_SECONDS / WINDOW_SECONDS - 1 }, (_, window) => {
    const start = from + window * frames;
    const parts = audio.map((side) => side.subarray(start, start + frames));
    const energy = parts.reduce((sum, part) => part.reduce((total, value) => total + value ** 2, sum), 0);
    return decibels(Math.sqrt(energy / frames));
  });
}

/** From the centre of the power within a semitone of the reference's strongest partial. */
function centsApart(ours: Stereo, reference: Stereo, from: number): number {
  const [ourPower, referencePower] = [ours, reference].map((audio) => {
    const [left, right] = audio.map((side) => amplitudeSpectrum(side.subarray(from, from + PITCH_FRAMES)));
    return left.map((amplitude, bin) => amplitude ** 2 + right[bin] ** 2);
  });
  const peak = referencePower.reduce(
    (best, power, bin) => (bin > best && power > referencePower[best] ? bin : best),
    LOWEST_BIN,
  );
  const centre = (powers: Float64Array): number => {
    const first = Math.floor(peak / 2 ** (1 / 12));
    const band = powers.subarray(first, Math.ceil(peak * 2 ** (1 / 12)) + 1);
    return (
      first +
      band.reduce((sum, power, bin) => sum + power * bin, 0) / band.reduce((sum, power) => sum + power)
    );
  };
  return 1200 * Math.log2(centre(ourPower) / centre(referencePower));
}

interface NoteResult {
  cents: number;
  /** In decibels, window by window. */
  ours: number[];
  reference: number[];
}

function compareNotes(ours: Stereo, reference: Stereo): NoteResult[] {
  return NOTES.map((_, index) => index * NOTE_SECONDS * RATE)
    .map((from) => ({
      cents: centsApart(ours, reference, from),
      ours: loudnessOverTime(ours, from),
      reference: loudnessOverTime(reference, from),
    }))
    .filter((note) => Math.max(...note.ours, ...note.reference) > decibels(0));
}

/** A level under the floor counts as the floor. */
function differencesDb({ ours, reference }: NoteResult, gainDb: number): number[] {
  const floor = Math.max(...reference) - RANGE_DB;
  return reference.map((level, window) => Math.max(floor, ours[window] - gainDb) - Math.max(floor, level));
}

const largest = (values: number[]): number =>
  values.reduce((a, b) => (Math.abs(a) >= Math.abs(b) ? a : b), 0);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const { values: options, positionals } = parseArgs({
  options: { all: { type: 'boolean' } },
  allowPositionals: true,
});
const bankPath = positionals[0] ?? '/usr/share/sounds/sf2/TimGM6mb.sf2';
const file = { path: bankPath, blob: new Blob([readFileSync(bankPath)]) };
const { bank } = (await readSoundFont(file, createJobContext({}))).patch.instrument;
const numberOf = (preset: Preset): string => `${preset.bank}:${preset.program}`;

const results: { preset: Preset; notes: NoteResult[] }[] = [];
for (const preset of bank?.presets ?? []) {
  if (!options.all && !DOZEN.includes(numberOf(preset))) continue;
  const song = songFor(preset);
  const notes = compareNotes(await playHere(file, preset, song), await playInFluidSynth(bankPath, song));
  results.push({ preset, notes });
}

const peakGains = results.flatMap(({ notes }) =>
  notes.map((note) => Math.max(...note.ours) - Math.max(...note.reference)),
);
const gainDb = median(peakGains);
console.log(
  `Overall gain: ${gainDb.toFixed(2)} dB\n\n| Preset | Pitch, cents | Loudness, dB | |\n|---|--:|--:|---|`,
);
let within = 0;
for (const { preset, notes } of results) {
  const cents = largest(notes.map((note) => note.cents));
  const db = largest(notes.flatMap((note) => differencesDb(note, gainDb)));
  const isWithin = Math.abs(cents) <= LIMIT.cents && Math.abs(db) <= LIMIT.db;
  within += Number(isWithin);
  console.log(
    `| ${numberOf(preset)} ${preset.name} | ${cents.toFixed(2)} | ${db.toFixed(2)} | ${isWithin ? '' : 'differs'} |`,
  );
}
console.log(`\n${within} of ${results.length} presets within ${LIMIT.cents} cents and ${LIMIT.db} dB`);
process.exitCode = within > 0 && within === results.length ? 0 : 1;
