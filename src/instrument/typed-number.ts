// Reads a number as people type it: in an SFZ file, in a field of the page or in a flag of the command.

/** For each unit: its name in a message, and what may follow a number, with the factor that this stands for. */
const UNITS = {
  s: ['seconds', [/^(s|secs?|seconds?)$/i, 1], [/^(ms|msecs?|milliseconds?)$/i, 1e-3], [/^min$/i, 60]],
  Hz: ['hertz', [/^(hz|hertz)$/i, 1], [/^k(hz)?$/i, 1e3]],
  dB: ['decibels', [/^db(fs)?$/i, 1]],
  'dB/s': ['decibels a second', [/^db(\/s)?$/i, 1]],
  st: ['semitones', [/^(st|semi|semitones?)$/i, 1], [/^(ct?|cents?)$/i, 0.01], [/^oct(aves?)?$/i, 12]],
  ct: ['cents', [/^(ct?|cents?)$/i, 1], [/^(st|semi|semitones?)$/i, 100], [/^oct(aves?)?$/i, 1200]],
  bpm: ['beats a minute', [/^bpm$/i, 1]],
  '%': ['per cent', [/^%$/, 1]],
  MB: ['megabytes', [/^mb?$/i, 1], [/^gb?$/i, 1e3]],
  frames: ['frames', [/^(frames?|samples?)$/i, 1], [/^k$/i, 1e3]],
} satisfies Record<string, [name: string, ...spellings: [RegExp, number][]]>;

export type TypedUnit = keyof typeof UNITS;

export const isTypedUnit = (text: string): text is TypedUnit => Object.hasOwn(UNITS, text);

/** What a number is asked for. Its range only settles what "1,000" means: the caller clamps or refuses. */
export interface Quantity {
  unit?: TypedUnit;
  min?: number;
  max?: number;
  isWhole?: boolean;
}

export interface Unread {
  fault: 'no number' | 'wrong unit' | 'ambiguous';
  /** Follows the text in a message: `"5 dB" is not in seconds`. */
  reason: string;
}

const NO_NUMBER: Unread = { fault: 'no number', reason: 'is not a number' };

const NUMBER = /^([+-]?)\s?([\d.,](?:[\d.,]|[\s'’](?=\d))*)(e[+-]?\d+)?\s*(\D*)$/i;
const DECIMAL = /^(\d+[.,]?\d*|[.,]\d+)$/;
/** Thousands, and perhaps decimals after a mark of another kind. */
const GROUPED = /^([1-9]\d{0,2}([.,\s'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

/** People do type past a range's end: "22,000" for a knob that stops at 20 kHz is hardly 22 Hz. */
const OVERSHOOT = 4;

/** Word processors and Multum's own labels have dashes for the minus. */
export const withPlainMinus = (text: string): string => text.replace(/[−–‐‑]/g, '-');

function factorOf(suffix: string, unit: TypedUnit): number | undefined {
  const [, ...spellings] = UNITS[unit];
  return spellings.find(([pattern]) => pattern.test(suffix))?.[1];
}

function whyNotSuffix(suffix: string, unit?: TypedUnit): Unread {
  const isUnit = (Object.keys(UNITS) as TypedUnit[]).some((other) => factorOf(suffix, other));
  if (!isUnit) return NO_NUMBER;
  return { fault: 'wrong unit', reason: unit ? `is not in ${UNITS[unit][0]}` : 'should have no unit' };
}

/** The value in the quantity's unit, of "-3,5", "44,100", "48 kHz", "900ms", "−6 dB" and their like. */
export function readTypedNumber(text: string, quantity: Quantity = {}): number | Unread {
  const { unit, min = -Infinity, max = Infinity, isWhole } = quantity;
  const match = NUMBER.exec(withPlainMinus(text.trim()));
  if (!match) return NO_NUMBER;
  const [, sign, digits, exponent = '', suffix] = match;
  const factor = suffix === '' ? 1 : unit && factorOf(suffix, unit);
  if (!factor) return whyNotSuffix(suffix, unit);

  const valueOf = (plain: string): number => {
    const value = Number(sign + plain + exponent);
    return factor === 1 ? value : Number((value * factor).toPrecision(15));
  };
  const groups = GROUPED.exec(digits);
  const grouped = groups ? valueOf(`${groups[1].replace(/\D/g, '')}.${groups[3] ?? ''}`) : NaN;
  const decimal = DECIMAL.test(digits) ? valueOf(digits.replace(',', '.')) : NaN;
  const readings = [decimal, grouped].filter(Number.isFinite);
  if (readings.length < 2) return readings[0] ?? NO_NUMBER;

  // One mark before three digits may set off thousands or decimals.
  const hasComma = digits.includes(',');
  const isCount = isWhole && factor === 1;
  if (!hasComma && !isCount) return decimal;
  const fitsAsDecimal = decimal >= min && decimal <= max;
  const fitsAsGrouped = Math.abs(grouped) <= OVERSHOOT * Math.max(-min, max);
  if (fitsAsGrouped && ((!fitsAsDecimal && grouped >= min) || (hasComma && isCount))) return grouped;
  if (!fitsAsGrouped && !(fitsAsDecimal && hasComma && isCount)) return decimal;
  return { fault: 'ambiguous', reason: `could mean ${decimal} or ${grouped}` };
}
