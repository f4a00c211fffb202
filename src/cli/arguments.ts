import { parseArgs } from 'node:util';
import { readTypedNumber, type Quantity } from '../instrument/typed-number';

/** The command was called wrongly. */
export class UsageError extends Error {}

type OptionSpecs = Record<string, { type: 'string' | 'boolean'; short?: string }>;

export type OptionValues<Specs extends OptionSpecs> = {
  [Name in keyof Specs]?: Specs[Name]['type'] extends 'string' ? string : true;
};

/** Splits a command's arguments into its options and exactly the files that `fileNames` lists. */
export function parseCommand<Specs extends OptionSpecs>(
  args: string[],
  fileNames: string[],
  specs: Specs,
): { files: string[]; options: OptionValues<Specs> } {
  // Node's strict mode would refuse `--gain -3`, and explain itself in several lines.
  const { values, positionals, tokens } = parseArgs({ args, options: specs, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(specs, name)) throw new UsageError(`there is no option ${rawName} here`);
    const hasValue = !!value && (inlineValue || !/^-(?![\d.,])/.test(value));
    if (specs[name].type === 'string' && !hasValue) throw new UsageError(`${rawName} needs a value`);
    if (specs[name].type === 'boolean' && inlineValue) throw new UsageError(`${rawName} takes no value`);
  }
  const count = positionals.length;
  if (count < fileNames.length) throw new UsageError(`${fileNames[count]} is missing`);
  if (count > fileNames.length) throw new UsageError(`"${positionals[fileNames.length]}" is one too many`);
  return { files: positionals, options: values as OptionValues<Specs> };
}

export function numberOption(
  flag: string,
  text: string,
  quantity: Quantity & { min: number; max: number },
): number {
  const { min, max, isWhole } = quantity;
  const value = readTypedNumber(text, quantity);
  if (typeof value !== 'number' && value.fault !== 'no number')
    throw new UsageError(`${flag} "${text}" ${value.reason}`);
  if (typeof value !== 'number' || value < min || value > max)
    throw new UsageError(`${flag} must be a number from ${min} to ${max}, not "${text}"`);
  if (isWhole && !Number.isInteger(value))
    throw new UsageError(`${flag} must be a whole number, not "${text}"`);
  return value;
}

export function choiceOption<Choice extends string>(
  flag: string,
  text: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw new UsageError(`${flag} must be one of ${choices.join(', ')}, not "${text}"`);
}
