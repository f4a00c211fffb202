// What the sound of a few files says of the ways to read a set's names.
import { countDistinct, groupBy } from '../../instrument/group-by';
import type { Candidate, Named } from './key-source';
import type { NameMarks } from './name-marks';
import { octavesAbove, type Tone } from './partials';
import { isMost, probesOf } from './probes';

export interface Witness {
  marks: NameMarks;
  tone: Tone;
}

interface Verdict {
  source: Candidate;
  octaves: number;
  votes: number;
}

/** Listening ends once so many files have shown a pitch, or so many have been tried. */
const [ENOUGH_PITCHED, MOST_TRIED] = [12, 24];

/** Listens to a few files, for all. */
async function listenTo(files: Named[]): Promise<Witness[]> {
  const witnesses: Witness[] = [];
  for (const { marks, ear } of probesOf(files, MOST_TRIED)) {
    witnesses.push({ marks, tone: await ear.tone() });
    if (witnesses.filter(({ tone }) => tone.pitch !== null).length === ENOUGH_PITCHED) break;
  }
  return witnesses;
}

/** The octave in which most of the witnesses bear a source out, if there is one. */
function verdictsOn(source: Candidate, witnesses: Witness[]): Verdict[] {
  const votes = witnesses.flatMap(({ marks, tone }) => {
    const key = source.keyOf(marks);
    return key === null ? [] : [{ key, octaves: octavesAbove(tone, key), isPitched: tone.pitch !== null }];
  });
  const cast = votes.filter(({ octaves, isPitched }) => octaves !== null || isPitched);
  return [...groupBy(cast, ({ octaves }) => octaves)].flatMap(([octaves, { length }]) => {
    const agreeing = cast.filter((vote) => vote.octaves === octaves);
    const isEnough = (source.place === undefined ? length : countDistinct(agreeing, ({ key }) => key)) >= 2;
    const holds = isEnough && isMost(length, cast.length) && 4 * length >= votes.length;
    return holds && octaves !== null && !(source.isPiano && octaves)
      ? [{ source, octaves, votes: length }]
      : [];
  });
}

/** Of the sources that the sound bears out, the one with most witnesses. */
export async function hearOut(
  files: Named[],
  sources: Candidate[],
): Promise<{ witnesses: Witness[]; verdict?: Verdict }> {
  const witnesses = await listenTo(files);
  const verdict = sources
    .flatMap((source) => verdictsOn(source, witnesses))
    .sort((a, b) => b.votes - a.votes || Math.abs(a.octaves) - Math.abs(b.octaves))
    .at(0);
  return { witnesses, verdict };
}

/** A few files show whether the rest are worth hearing. */
export async function havePitches(files: Named[]): Promise<boolean> {
  const heard = await listenTo(files);
  return 4 * heard.filter(({ tone }) => tone.pitch !== null).length >= heard.length;
}
