// By how many octaves a set sounds above its names. Makers call middle C anything from C2 to C6.
import { groupBy } from '../../instrument/group-by';
import { noteName } from '../../instrument/note-name';
import type { Decisions, Reading } from './decisions';
import type { KeySource } from './key-source';
import { octavesAbove } from './partials';
import { isMost } from './probes';
import type { Witness } from './witnesses';

/** The octave that periods alone put most of the files in, and whether the partials of enough of them agree. */
function octaveByPeriod(source: KeySource, witnesses: Witness[]): { octaves: number; isSure: boolean } {
  const heard = witnesses.flatMap(({ marks, tone }) => {
    const key = source.keyOf(marks);
    return key === null || tone.pitch === null
      ? []
      : [{ key, tone, semitones: Math.round(tone.pitch - key) }];
  });
  const common = [...groupBy(heard, ({ semitones }) => semitones)].find(
    ([semitones, { length }]) =>
      [12, 24].includes(Math.abs(semitones)) && length >= 2 && isMost(length, heard.length),
  );
  if (!common) return { octaves: 0, isSure: false };
  const octaves = common[0] / 12;
  const sure = common[1].filter(({ key, tone }) => octavesAbove(tone, key) === octaves).length;
  return { octaves, isSure: octaves < 0 && sure >= Math.max(2, heard.length / 3) };
}

/** `borneOut` is the octave of the verdict. Where that is 0 but the periods differ, theirs is on offer. */
export function octaveOf(
  source: KeySource,
  borneOut: number,
  witnesses: Witness[],
  decisions: Decisions,
): number {
  const heard = borneOut ? { octaves: borneOut, isSure: true } : octaveByPeriod(source, witnesses);
  if (heard.octaves === 0) return 0;
  const middleC = (octaves: number): string =>
    source.place === undefined ? noteName(60 - 12 * octaves) : `${60 - 12 * octaves}`;
  const distance = `${Math.abs(heard.octaves) === 1 ? 'an octave' : 'two octaves'} ${heard.octaves > 0 ? 'above' : 'below'}`;
  const reading = (octaves: number, text: string): Reading & { octaves: number } => ({
    octaves,
    id: middleC(octaves),
    text,
    label: `Take ${middleC(octaves)} for middle C`,
  });
  const readings = [
    reading(
      heard.octaves,
      `These files call middle C “${middleC(heard.octaves)}”: they sound ${distance} their names.`,
    ),
    reading(0, `Middle C is ${middleC(0)}, though the files may sound ${distance} their names.`),
  ];
  return decisions.decide('middle-c', heard.isSure ? readings : readings.toReversed()).octaves;
}
