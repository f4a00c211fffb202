import { writeWav } from '../../formats/audio/wav-writer';
import { emptyInstrument, newId, type Patch } from '../../instrument/instrument';
import type { Hertz } from '../../instrument/units';
import { neutralZone, type Zone } from '../../instrument/zone';

/** A neutral instrument around one channel of made-up sound. */
export function oneSamplePatch(
  name: string,
  sound: Float32Array,
  sampleRate: Hertz,
  zone: Partial<Zone>,
): Patch {
  const id = newId();
  const instrument = emptyInstrument(name);
  instrument.samples[id] = {
    name,
    fileId: id,
    bankIndices: null,
    sampleRate,
    channelCount: 1,
    frames: sound.length,
  };
  instrument.zones.push({ ...neutralZone(id, id, instrument.samples[id]), ...zone });
  return { instrument, files: { [id]: writeWav({ sampleRate, channels: [sound] }, { format: 'f32' }) } };
}
