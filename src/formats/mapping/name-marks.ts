import { countDistinct, groupBy } from '../../instrument/group-by';
import { parseNoteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import { stem } from '../paths';

/** A number that no word explains: a key, a velocity, a layer, a turn or a mere count. */
export interface BareNumber {
  value: number;
  /** Three digits, as in "_060", are likelier a key. */
  isPadded: boolean;
}

/** What a sample's file name says about it. */
export interface NameMarks {
  /** From a note's name, such as "C#4". */
  note: MidiNote | null;
  numbers: BareNumber[];
  /** Louder layers have higher values: a rank for "pp" or "soft", the number itself for "v2". */
  velocity: number | null;
  /** Whether `velocity` is such a number. */
  isLayerNumbered: boolean;
  roundRobin: number | null;
  side: 'left' | 'right' | null;
  isRelease: boolean;
  isDrum: boolean;
  /** The words that are no mark, in lower case. */
  words: string[];
}

function ranks(...spellings: string[]): Map<string, number> {
  return new Map(spellings.flatMap((words, rank) => words.split(' ').map((word) => [word, rank] as const)));
}

const DYNAMICS = ranks(
  'pppp',
  'ppp pianississimo softest quietest',
  'pp pianissimo softer ghost',
  'p soft quiet',
  'mp mezzopiano',
  'mf mezzoforte mezzo med medium',
  'f forte',
  'ff fortissimo hard loud',
  'fff fortississimo harder louder',
  'ffff hardest loudest',
);
/** These also name an instrument or a register, so they are layers only where they tell takes of one note apart. */
const DOUBTFUL_DYNAMICS = new Map([
  ...['piano', 'low', 'lo', 'light', 'gentle', 'weak'].map((word) => [word, 3] as const),
  ...['mid', 'middle', 'normal'].map((word) => [word, 5] as const),
  ...['high', 'hi', 'heavy', 'strong'].map((word) => [word, 7] as const),
]);

const ROUND_ROBIN = /(?<![a-z])(?:rr|round[ _-]?robin|seq|take|alt|var|variation)[ _-]?(\d{1,3})(?!\d)/i;
const LAYER =
  /(?<![a-z])(?:velocity|velo|vel|vl|v|dynamics?|dyn|layer|lyr|level|lev|lvl|lv)[ _-]?(\d{1,3})(?!\d)/i;
/** In "PianoLevel2", a capital sets the word apart. */
const WORD_JOINT = /(?<=\p{Ll})(?=RR|Vel|Dyn|Layer|Level|Take|V\d)/gu;
/**
 * A note stands apart, or follows a word as in "PianoC4". Only a dynamic or a side may cling to its end.
 * The code "BT0A0A7" holds none.
 */
const NOTE =
  /(?:(?<![A-Za-z\d])[a-g]|(?<![A-Z]|[A-Z]{2}\d|\d[A-Z]\d)[A-G]|[A-G](?=#))(?:[#♯♭bs]|B(?<=[A-G]B))?(?:-1|\d)(?=(?:[pP]{1,4}|[fF]{1,4}|[mM][pfPF]|[LR])?(?![A-Za-z\d]))/g;
const DRUM =
  /^(kik|bd|snr|sd|rim|rimshot|tom|hat|[co]?hh|ride|splash|china|cym|conga|bongo|clave|shaker|tamb|tambourine|cabasa|maraca|agogo|timbale|woodblock|guiro|perc|(bass|snare)drum|(open|closed)(hat|hh))s?$|(kick|snare|hihat|crash|clap|cymbal|cowbell)s?$/;

/** Takes the last match out of a name: in "Piano v2 C4 v3", the first is a version. */
function extract(name: string, pattern: RegExp): [rest: string, value: number | null] {
  const match = [...name.matchAll(new RegExp(pattern, 'gi'))].at(-1);
  return match ? [without(name, match), Number(match[1])] : [name, null];
}

const without = (name: string, match: RegExpExecArray): string =>
  `${name.slice(0, match.index)} ${name.slice(match.index + match[0].length)}`;

/** Of several, the last with a capital: in "B3 organ C4 f2", the note is C4. */
function extractNote(name: string): [rest: string, note: MidiNote | null] {
  const matches = [...name.matchAll(NOTE)];
  const match = matches.findLast(([text]) => text[0] < 'a') ?? matches.at(-1);
  const note = match ? parseNoteName(match[0].replace('s', '#')) : null;
  return !match || note === null || note < 0 || note > 127 ? [name, null] : [without(name, match), note];
}

const isDigits = (token: string): boolean => /^\d/.test(token);

function numbersAmong(tokens: string[]): BareNumber[] {
  const isTempo = (index: number): boolean =>
    tokens[index + 1] === 'bpm' || (tokens[index - 1] === 'bpm' && !isDigits(tokens[index - 2] ?? ''));
  return tokens
    .filter((token, index) => isDigits(token) && !isTempo(index))
    .map((digits) => ({ value: Number(digits), isPadded: /^0\d\d$/.test(digits) }));
}

/** `version` is a number that only looks like a layer's. */
function readName(name: string, version?: number): NameMarks {
  const joined = name
    .replace(WORD_JOINT, ' ')
    .replace(/mezzo[ _-]?(piano|forte)/i, (_, to) => ` m${to[0].toLowerCase()} `);
  const [withoutTurn, roundRobin] = extract(joined, ROUND_ROBIN);
  const [withoutLayer, layer] = extract(withoutTurn, LAYER);
  const [rest, note] = extractNote(withoutLayer);
  const tokens = (rest.match(/\p{Lu}?\p{Ll}+|\p{L}+(?!\p{Ll})|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  );
  const dynamic = tokens.findLast((word) => DYNAMICS.has(word));
  const side = /^(l|r|left|right)$/.exec(tokens.at(-1) ?? '')?.[0];
  const isLayerNumbered = layer !== null && layer !== version;
  return {
    note,
    numbers: numbersAmong(tokens),
    velocity: isLayerNumbered ? layer : (DYNAMICS.get(dynamic ?? '') ?? null),
    isLayerNumbered,
    roundRobin,
    side: side ? (side[0] === 'l' ? 'left' : 'right') : null,
    isRelease: tokens.some((word) => /^(rel|releases?)$/.test(word)),
    isDrum: tokens.some((word) => DRUM.test(word)),
    words: tokens.filter((word) => !isDigits(word) && word !== dynamic && word !== side),
  };
}

/** A folder says what the name leaves unsaid, as in "Soft/C4.wav" and "Snare/1.wav". */
function inFolder(file: NameMarks, folder: NameMarks): NameMarks {
  const layered = file.velocity === null ? folder : file;
  const isBare = folder.words.length === 0;
  const ownNumbers = isBare ? [] : folder.numbers.map(({ value }) => `${value}`);
  return {
    note: file.note ?? (isBare ? folder.note : null),
    numbers: isBare ? [...folder.numbers, ...file.numbers] : file.numbers,
    velocity: layered.velocity,
    isLayerNumbered: layered.isLayerNumbered,
    roundRobin: file.roundRobin ?? folder.roundRobin,
    side: file.side,
    isRelease: file.isRelease || folder.isRelease,
    isDrum: file.isDrum || folder.isDrum,
    words: [...folder.words, ...ownNumbers, ...file.words],
  };
}

export const readNameMarks = (path: string, version?: number): NameMarks => readName(stem(path), version);

/** The folders of each path, below those that all of them share. */
function ownFolders(paths: string[]): string[][] {
  const lists = paths.map((path) => path.split('/').slice(0, -1));
  const shared = lists[0].findIndex((name, depth) => lists.some((list) => list[depth] !== name));
  return lists.map((list) => list.slice(shared < 0 ? lists[0].length : shared));
}

function withDoubtfulDynamics(all: NameMarks[]): NameMarks[] {
  const read = all.map((marks) => {
    const isOpen = marks.velocity === null && marks.note !== null;
    const index = isOpen ? marks.words.findLastIndex((word) => DOUBTFUL_DYNAMICS.has(word)) : -1;
    const velocity = DOUBTFUL_DYNAMICS.get(marks.words[index]);
    return velocity ? { ...marks, velocity, words: marks.words.toSpliced(index, 1) } : marks;
  });
  const notes = groupBy(read, ({ note, isRelease }) => `${note} ${isRelease}`).values();
  const isLayered = [...notes].some((takes) => countDistinct(takes, ({ velocity }) => velocity) > 1);
  return isLayered && !all.some(({ isLayerNumbered }) => isLayerNumbered) ? read : all;
}

/** The marks of files that came together, where each name sheds light on the others. */
export function readMarksOfSet(paths: string[]): NameMarks[] {
  const layers = paths
    .map((path) => readNameMarks(path))
    .map((marks) => marks.isLayerNumbered && marks.velocity);
  const version = layers[0] && layers.every((layer) => layer === layers[0]) ? layers[0] : undefined;
  return withDoubtfulDynamics(
    ownFolders(paths).map((folders, index) =>
      folders.map((name) => readName(name)).reduceRight(inFolder, readNameMarks(paths[index], version)),
    ),
  );
}

/** What the notes and numbered takes of one instrument have in common. */
export const familyOf = ({ words }: NameMarks): string => words.join(' ');

/** The name without the marks for velocity, round robin and side: what the takes of one sound share. */
export const soundOf = (marks: NameMarks): string =>
  `${familyOf(marks)} ${marks.numbers.map(({ value }) => value)} ${marks.note}`;
