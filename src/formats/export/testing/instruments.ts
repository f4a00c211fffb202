import { emptyInstrument, type Instrument, type Patch } from '../../../instrument/instrument';
import type { InstrumentParameters } from '../../../instrument/parameters';
import { neutralZone, type Zone } from '../../../instrument/zone';
import { writeWav } from '../../audio/wav-writer';
import { describeSample } from '../../sample-audio';

export const FRAMES = 12_000;

/** Partials that fit no loop, each dying at its own pace, so that any frame out of place is heard. */
const chime = (hertz: number) =>
  Float32Array.from({ length: FRAMES }, (_, frame) =>
    [1, 2.13, 3.71, 7.3, 13.1].reduce(
      (sum, ratio) =>
        sum +
        (0.1 / ratio) *
          Math.sin((2 * Math.PI * hertz * ratio * frame) / 44_100 + ratio) *
          0.5 ** ((frame * ratio) / 40_000),
      0,
    ),
  );

export const RECORDINGS = { mono: [chime(220)], stereo: [chime(311), chime(173)] };

/** Zones play the mono recording unless they say `sampleId: 'stereo'`. */
export function patchOf(
  zones: Partial<Zone>[],
  knobs: Partial<InstrumentParameters> = {},
  rest: Partial<Instrument> = {},
): Patch {
  const empty = emptyInstrument('Test');
  const recordings = Object.entries(RECORDINGS);
  const instrument: Instrument = {
    ...empty,
    zones: zones.map((zone, index) => ({
      ...neutralZone(`zone ${index}`, 'mono', { frames: FRAMES }),
      ...zone,
    })),
    samples: Object.fromEntries(
      recordings.map(([id, { length: channelCount }]) => [
        id,
        describeSample(`${id}.wav`, id, { sampleRate: 44_100, channelCount, frames: FRAMES }),
      ]),
    ),
    parameters: { ...empty.parameters, ...knobs },
    ...rest,
  };
  const files = recordings.map(([id, channels]) => [
    id,
    writeWav({ sampleRate: 44_100, channels }, { format: 'f32' }),
  ]);
  return { instrument, files: Object.fromEntries(files) };
}
