// The voices on their way to the plots' worker. Posting hundreds of objects would hold up the page.
import type { VoiceStatus } from '../sampler';

const FIELDS = [
  'channel',
  'key',
  'zoneIndex',
  'ratio',
  'level',
  'previousLevel',
  'levelChanges',
  'envelope',
] as const;

export type LadderVoice = Pick<VoiceStatus, (typeof FIELDS)[number]>;

export function packVoices(voices: LadderVoice[]): Float32Array {
  const packed = new Float32Array(voices.length * FIELDS.length);
  let at = 0;
  for (const voice of voices) for (const field of FIELDS) packed[at++] = voice[field];
  return packed;
}

/** From the lowest key to the highest. */
export function unpackVoices(packed: Float32Array): LadderVoice[] {
  const voices: LadderVoice[] = [];
  for (let at = 0; at < packed.length;) {
    const voice = {} as LadderVoice;
    for (const field of FIELDS) voice[field] = packed[at++];
    voices.push(voice);
  }
  return voices.sort((a, b) => a.key - b.key);
}
