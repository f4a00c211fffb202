// Whether a set is a drum kit, whose sounds each play on one key as they were recorded.
import { countDistinct, groupBy } from '../../instrument/group-by';
import type { MidiNote } from '../../instrument/units';
import type { Decisions, Reading } from './decisions';
import type { Placing } from './layout';
import { familyOf, soundOf } from './name-marks';
import type { Rooted } from './root';

/** So many notes make an instrument, whatever came with them. */
const MULTISAMPLE_NOTES = 3;
const KEY_COUNT = 128;
/** General MIDI's percussion, with the keys of its kicks and snares. */
const [LOWEST_DRUM_KEY, HIGHEST_DRUM_KEY] = [27, 87];
const LANDMARKS: [RegExp, MidiNote[]][] = [
  [/kick|\bbd\b|bass ?drum/, [35, 36]],
  [/snare|\bsd\b/, [38, 40]],
];

const KIT: Reading = {
  id: 'kit',
  text: 'This is a kit: each sound has one key, though some have a pitch.',
  label: 'One sound to a key',
};
const MELODIC: Reading = {
  id: 'melodic',
  text: 'This is a melodic set: each sound with a pitch covers the keys around it.',
  label: 'Map by pitch',
};

const countNotes = (files: Rooted[]): number => countDistinct(files, ({ root }) => Math.round(root));
const countSounds = (files: Rooted[]): number => countDistinct(files, ({ marks }) => soundOf(marks));

function seemsKit(files: Rooted[]): boolean {
  const unpitched = files.filter(({ rootFrom }) => rootFrom === 'default');
  const notes = files.filter(({ rootFrom, marks }) => rootFrom !== 'default' && !marks.isDrum);
  const stated = notes.filter(({ rootFrom }) => rootFrom !== 'detected');
  const families = [...groupBy(notes, ({ marks }) => familyOf(marks)).values()];
  const drums = countSounds(files.filter(({ marks }) => marks.isDrum));
  const isMultisample = (family: Rooted[]): boolean => countNotes(family) >= MULTISAMPLE_NOTES;
  if (
    unpitched.length === 0 ||
    families.some((family) => isMultisample(family.filter(({ rootFrom }) => rootFrom !== 'detected')))
  )
    return false;
  if (drums >= 2 && !families.some(isMultisample)) return true;

  // A name that says "snare", or states a note, counts twice.
  const lead = countSounds(unpitched) + drums - countNotes(notes) - (drums > 0 ? 0 : countNotes(stated));
  return lead > 0 || (lead === 0 && countSounds(unpitched) >= MULTISAMPLE_NOTES);
}

/** True if the sounds that have a pitch are to be mapped as if they had none. */
export function decideOnKit(files: Rooted[], decisions: Decisions): boolean {
  const pitched = files.filter(({ rootFrom }) => rootFrom !== 'default');
  if (pitched.length === 0) return false;
  if (seemsKit(files)) return decisions.decide('set', [KIT, MELODIC]) === KIT;
  const isGuessed =
    pitched.every(({ rootFrom }) => rootFrom === 'detected') && countSounds(files) <= KEY_COUNT;
  return isGuessed && decisions.decide('set', [MELODIC, KIT]) === KIT;
}

/** The key of each sound, if the names number them as General MIDI does: "36 Kick", "38 Snare". */
export function drumKeysOf(kit: Placing[], decisions: Decisions): Map<string, MidiNote> | undefined {
  if (kit.some(({ zone }) => zone.rootFrom !== 'default')) return undefined;
  const sounds = [...groupBy(kit, ({ sound }) => sound).values()].map(([first]) => first);
  const numbering = [0, -1]
    .map((place) => sounds.map(({ marks }) => marks.numbers.at(place)?.value ?? NaN))
    .find(
      (keys) =>
        new Set(keys).size === keys.length &&
        keys.every((key) => key >= LOWEST_DRUM_KEY && key <= HIGHEST_DRUM_KEY) &&
        LANDMARKS.every(([name, usual]) =>
          sounds.some(({ marks }, index) => name.test(familyOf(marks)) && usual.includes(keys[index])),
        ),
    );
  if (!numbering) return undefined;
  const { id } = decisions.decide('drum-keys', [
    {
      id: 'numbers',
      text: 'The numbers in the names are General MIDI’s drum keys.',
      label: 'Use the numbers as keys',
    },
    { id: 'order', text: 'The drums lie side by side, in the order of their names.', label: 'Side by side' },
  ]);
  return id === 'numbers' ? new Map(sounds.map(({ sound }, index) => [sound, numbering[index]])) : undefined;
}
