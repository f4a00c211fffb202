import { isNamedAsAudio } from '../file-names';
import type { Instrument } from '../instrument';
import { noteName } from '../note-name';
import type { MidiNote } from '../units';
import { isStruck } from '../zone';
import { hasOneKey, isKit } from './kit';

const SEPARATOR = /[\s_-]/;
/** With fewer, a shared first word is as likely to be the drum's own name. */
const LEAST_TO_SHARE_A_PREFIX = 3;

/** A pad plays all its layers and turns, so the marks of one say nothing about it. */
const TAKE_MARKS = /[\s_-](v|vl|vel|rr)\d+(?=$|[\s_-])/gi;

const soundName = (file: string): string =>
  (isNamedAsAudio(file) ? file.replace(/\.\w+$/, '') : file).replace(TAKE_MARKS, '');

/** The whole words with which all names begin, such as a sample pack's, if words are left after them. */
function sharedPrefixLength(names: string[]): number {
  if (new Set(names).size < LEAST_TO_SHARE_A_PREFIX) return 0;
  const [first] = names;
  let length = 0;
  for (let i = 0; i < first.length && names.every((name) => name[i] === first[i]); i++)
    if (SEPARATOR.test(first[i]) && names.every((name) => /\p{L}{2}/u.test(name.slice(i + 1))))
      length = i + 1;
  return length;
}

/** What each key that sounds is called: by its label, its sample, or its note if it is one of a range. */
export function padNames(instrument: Instrument): Map<MidiNote, string> {
  const { zones, samples, keyLabels } = instrument;
  const areAllDrums = isKit(instrument);
  const names = new Map<MidiNote, string>();
  const files = new Map<MidiNote, string>();
  for (const zone of zones.filter(isStruck)) {
    for (let key = zone.keys[0]; key <= zone.keys[1]; key++) {
      if (!names.has(key)) names.set(key, noteName(key));
      if (!files.has(key) && (areAllDrums || hasOneKey(zone)))
        files.set(key, soundName(samples[zone.sampleId].name));
    }
  }
  const prefixLength = sharedPrefixLength([...files.values()]);
  for (const [key, name] of files)
    names.set(key, name.slice(prefixLength).replaceAll('_', ' ').trim() || name);
  for (const { key, label } of keyLabels) if (label && names.has(key)) names.set(key, label);
  return names;
}
