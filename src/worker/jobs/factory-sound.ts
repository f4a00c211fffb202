import { decibels, fromDecibels } from '../../dsp/decibels';
import { writeWav } from '../../formats/audio/wav-writer';
import { describeSample, shapeOf } from '../../formats/sample-audio';
import { FACTORY_SOUNDS, type FactorySoundId } from '../../instrument/factory-sounds';
import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import type { Loop } from '../../instrument/sample';
import { neutralZone, type Zone } from '../../instrument/zone';
import { loudnessOf, peakOf } from '../factory/loudness';
import type { Recipe } from '../factory/recipe';
import type { Signal } from '../factory/synthesis';
import { tinePiano } from '../factory/tine-piano';
import type { JobContext } from '../job-context';

/** A first visit fetches only the one that it starts with. The others are small, and come together. */
const recipeOf = async (id: FactorySoundId): Promise<Recipe> =>
  id === 'tinePiano' ? tinePiano : (await import('../factory/other-recipes'))[id];

/**
 * Recordings fill their files, and zones turn them down to one loudness at full velocity. So no step in level lies
 * between layers, keys or sounds, and a chord of both hands stays under full scale.
 */
const RECORDING_PEAK_DB = -1;
const LOUDNESS_DB = -26;

function normalise(channels: Signal[]): void {
  const gain = fromDecibels(RECORDING_PEAK_DB) / peakOf(channels);
  for (const { values } of channels) for (let i = 0; i < values.length; i++) values[i] *= gain;
}

/** The recordings become ordinary WAV files, so the patch is edited and stored like any other, with its audio. */
export async function run({ id }: { id: FactorySoundId }, context: JobContext): Promise<Patch> {
  const { recordings, parameters, keyLabels = [], keepsFloats } = await recipeOf(id);
  const instrument = { ...emptyInstrument(FACTORY_SOUNDS[id]), keyLabels };
  const files: Patch['files'] = {};
  Object.assign(instrument.parameters, { midiSends: true }, parameters);

  for (const [index, { name, synthesise, zones }] of recordings.entries()) {
    await context.step({ label: `Making ${instrument.name}`, fraction: index / recordings.length });
    const channels = synthesise();
    normalise(channels);
    const levelDb = LOUDNESS_DB - decibels(loudnessOf(channels));
    const [{ rate, loopStart }] = channels;
    const audio = { sampleRate: rate, channels: channels.map(({ values }) => values) };
    const sampleId = newId();
    const sample = describeSample(`${name}.wav`, newId(), shapeOf(audio));
    const loop: Loop | null =
      loopStart === undefined ? null : { start: loopStart, end: sample.frames, type: 'forward' };
    const played = zones.map((zone): Zone => ({
      ...neutralZone(newId(), sampleId, sample),
      ...(loop && { loop, loopMode: 'continuous' }),
      ...zone,
      rootFrom: 'file',
      gainDb: Math.round(10 * (levelDb + (zone.gainDb ?? 0))) / 10,
    }));
    files[sample.fileId] = writeWav(audio, {
      format: keepsFloats ? 'f32' : 's16',
      root: played[0].root,
      loop,
    });
    instrument.samples[sampleId] = sample;
    instrument.zones.push(...played);
  }
  return { instrument, files };
}
