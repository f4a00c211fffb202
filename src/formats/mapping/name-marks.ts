import { parseNoteName } from '../../instrument/note-name';
import type { MidiNote } from '../../instrument/units';
import { stem } from '../paths';

/** What a sample's file name says about it. */
export interface NameMarks {
  /** From a note's name, such as "C#4". */
  note: MidiNote | null;
  /** A number that may be a note's, or only count the files. With three digits, as in "_060", it is likelier. */
  number: { value: number; isPadded: boolean } | null;
  /** Louder layers have higher values: a rank for "pp" or "soft", the number itself for "v2". */
  velocity: number | null;
  roundRobin: number | null;
  side: 'left' | 'right' | null;
  isRelease: boolean;
  isDrum: boolean;
  /** The name without the marks for velocity, round robin and side: what the takes of one sound share. */
  sound: string;
}

const DYNAMICS = new Map([
  ...['pppp', 'ppp', 'pp', 'p', 'mp', 'mf', 'f', 'ff', 'fff', 'ffff'].map(
    (mark, rank) => [mark, rank] as const,
  ),
  ...Object.entries({ soft: 3, quiet: 3, med: 5, medium: 5, hard: 7, loud: 7 }),
]);

const ROUND_ROBIN = /(?<![a-z])(?:rr|seq|take)[ _-]?(\d{1,3})(?!\d)/i;
const VELOCITY = /(?<![a-z])(?:velocity|vel|vl|v|dyn|layer)[ _-]?(\d{1,3})(?!\d)/i;
/** A note stands apart, or follows a word as in "PianoC4". Only a dynamic or a side may cling to its end. */
const NOTE =
  /(?:(?<![A-Za-z\d])[a-g]|(?<![A-Z])[A-G]|[A-G](?=#))(?:[#♯♭bs]|B(?<=[A-G]B))?(?:-1|\d)(?=(?:[pP]{1,4}|[fF]{1,4}|[mM][pfPF]|[LR])?(?![A-Za-z\d]))/g;
const DRUM =
  /^(kick|kik|bd|bassdrum|snare|snr|sd|rim|rimshot|clap|tom|hat|hihat|hh|ride|crash|splash|cymbal|cowbell|conga|bongo|clave|shaker|tambourine|perc)s?$/;

/** Takes the first match out of a name. */
function extract(name: string, pattern: RegExp): [rest: string, value: number | null] {
  const match = pattern.exec(name);
  return match ? [name.replace(pattern, ' '), Number(match[1])] : [name, null];
}

/** Of several, the last with a capital: in "B3 organ C4 f2", the note is C4. */
function extractNote(name: string): [rest: string, note: MidiNote | null] {
  const matches = [...name.matchAll(NOTE)];
  const match = matches.findLast(([text]) => text[0] < 'a') ?? matches.at(-1);
  const note = match ? parseNoteName(match[0].replace('s', '#')) : null;
  if (!match || note === null || note < 0 || note > 127) return [name, null];
  return [`${name.slice(0, match.index)} ${name.slice(match.index + match[0].length)}`, note];
}

function numberIn(words: string[]): NameMarks['number'] {
  const isTempo = (index: number): boolean => words[index - 1] === 'bpm' || words[index + 1] === 'bpm';
  const numbers = words.filter(
    (word, index) => /^\d{1,3}$/.test(word) && Number(word) < 128 && !isTempo(index),
  );
  const digits = numbers.find((word) => /^0\d\d$/.test(word) && Number(word) >= 21) ?? numbers.at(-1);
  return digits ? { value: Number(digits), isPadded: /^0\d\d$/.test(digits) } : null;
}

export function readNameMarks(path: string): NameMarks {
  const [withoutTurn, roundRobin] = extract(stem(path), ROUND_ROBIN);
  const [withoutVelocity, velocityNumber] = extract(withoutTurn, VELOCITY);
  const [rest, note] = extractNote(withoutVelocity);
  const words = (rest.match(/\p{Lu}?\p{Ll}+|\p{L}+(?!\p{Ll})|\d+/gu) ?? []).map((word) => word.toLowerCase());
  const dynamic = words.findLast((word) => DYNAMICS.has(word));
  const side = /^(l|r|left|right)$/.exec(words.at(-1) ?? '')?.[0];
  return {
    note,
    number: numberIn(words),
    velocity: velocityNumber ?? DYNAMICS.get(dynamic ?? '') ?? null,
    roundRobin,
    side: side ? (side[0] === 'l' ? 'left' : 'right') : null,
    isRelease: words.includes('rel') || words.includes('release'),
    isDrum: words.some((word) => DRUM.test(word)),
    sound: [...words.filter((word) => word !== dynamic && word !== side), note ?? ''].join(' '),
  };
}
