import { emptyInstrument, type Instrument } from '../../instrument';
import { neutralZone, type Zone } from '../../zone';

const FRAMES = 100;

/** Each zone has a sample of its own, with the name that is given. */
export function instrumentOf(...parts: (Partial<Zone> & { name?: string })[]): Instrument {
  const instrument = emptyInstrument('Test');
  parts.forEach(({ name = 'sound.wav', ...fields }, index) => {
    const id = `${index}`;
    const sample = { name, fileId: id, bankIndices: null, sampleRate: 48000, frames: FRAMES };
    instrument.samples[id] = { ...sample, channelCount: 1 };
    instrument.zones.push({ ...neutralZone(id, id, sample), rootFrom: 'file', ...fields });
  });
  return instrument;
}

export const hit = (key: number, name?: string) =>
  ({ keys: [key, key], root: key, loopMode: 'one-shot', name }) satisfies Partial<Zone> & { name?: string };
