import { fromDecibels } from '../../dsp/decibels';
import { writeWav } from '../../formats/audio/wav-writer';
import { describeSample, shapeOf } from '../../formats/sample-audio';
import { FACTORY_SOUNDS, type FactorySoundId } from '../../instrument/factory-sounds';
import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import { neutralZone } from '../../instrument/zone';
import { harpsichord } from '../factory/harpsichord';
import type { Recipe } from '../factory/recipe';
import { RATE } from '../factory/synthesis';
import type { JobContext } from '../job-context';

/** A first visit fetches only the one that it starts with. */
const RECIPES: Record<FactorySoundId, () => Promise<Recipe>> = {
  harpsichord: async () => harpsichord,
  electricPiano: async () => (await import('../factory/electric-piano')).electricPiano,
  pluck: async () => (await import('../factory/pluck')).pluck,
  pad: async () => (await import('../factory/pad')).pad,
  bell: async () => (await import('../factory/bell')).bell,
  saw: async () => (await import('../factory/single-cycles')).saw,
  square: async () => (await import('../factory/single-cycles')).square,
  drums: async () => (await import('../factory/drums')).drums,
};

/** Recordings fill their files, and zones turn them down, so that a chord of both hands stays under full scale. */
const RECORDING_PEAK_DB = -1;
const ZONE_GAIN_DB = -15;

function normalised(channels: Float32Array[]): Float32Array[] {
  let peak = 0;
  for (const channel of channels)
    for (let i = 0; i < channel.length; i++) peak = Math.max(peak, Math.abs(channel[i]));
  const gain = fromDecibels(RECORDING_PEAK_DB) / peak;
  for (const channel of channels) for (let i = 0; i < channel.length; i++) channel[i] *= gain;
  return channels;
}

/** The recordings become ordinary WAV files, so the patch is edited and saved like any other. */
export async function run({ id }: { id: FactorySoundId }, context: JobContext): Promise<Patch> {
  const { recordings, parameters } = await RECIPES[id]();
  const instrument = emptyInstrument(FACTORY_SOUNDS[id].name);
  const files: Patch['files'] = {};
  Object.assign(instrument.parameters, parameters);

  for (const [index, { name, synthesise, zones }] of recordings.entries()) {
    await context.step({ label: `Making ${instrument.name}`, fraction: index / recordings.length });
    const audio = { sampleRate: RATE, channels: normalised(synthesise()) };
    const sampleId = newId();
    const sample = describeSample(`${name}.wav`, newId(), shapeOf(audio));
    const played = zones.map((zone) => ({
      ...neutralZone(newId(), sampleId, sample),
      ...zone,
      rootFrom: 'file' as const,
      gainDb: ZONE_GAIN_DB + (zone.gainDb ?? 0),
    }));
    const [{ root, loop, loopMode }] = played;
    files[sample.fileId] = writeWav(audio, {
      format: 'f32',
      root,
      loop: loopMode === 'continuous' ? loop : null,
    });
    instrument.samples[sampleId] = sample;
    instrument.zones.push(...played);
  }
  return { instrument, files };
}
