// Names come from files and from users. Whatever they hold, they stay names.
import type { Instrument } from '../../instrument/instrument';

/** A folder, "samples" and a file are then well within Windows' 260 characters, and a name within 255 bytes. */
const LONGEST_NAME = 56;
const DEVICES_OF_WINDOWS = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?= *(\.|$))/i;
const DIRECTIVE = /#(?=[#\s]*(include|define))/gi;

/** A SoundFont's preset goes by its own name too. */
export function exportNameOf({ name, bank }: Instrument): string {
  const preset = bank?.presets[bank.selected]?.name.trim();
  return preset && !name.includes(preset) ? `${name} - ${preset}` : name;
}

/** One line that holds no header, opcode, directive, variable or comment of SFZ, and no markup of XML. */
export function plainText(text: string): string {
  return text
    .replace(/[\p{C}\p{Z}<>=$"\\]+/gu, ' ')
    .replace(/\/(?=[/*])|(?<=\*)\//g, ' ')
    .replace(DIRECTIVE, ' ')
    .replace(/ +/g, ' ')
    .trim();
}

/** For a file or folder on any system, without an extension. It is also plain text. */
export function safeFileName(name: string, otherwise: string): string {
  const letters = name
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}#()+,._-]+/gu, ' ')
    .replace(DIRECTIVE, ' ')
    .replace(/\.{2,}/g, '.')
    .replace(/ +/g, ' ')
    .replace(/^[ ._-]+/, '');
  const short = [...letters].slice(0, LONGEST_NAME).join('');
  return short.replace(/[ .]+$/, '').replace(DEVICES_OF_WINDOWS, '$1_') || otherwise;
}

/** The names in one folder. No two differ only in what some file system overlooks. */
export class UniqueNames {
  /** With the number that was last put after each. */
  private readonly taken = new Map<string, number>();

  take(name: string): string {
    const folded = (text: string): string => text.normalize('NFKC').toLowerCase().toUpperCase().normalize();
    let [unique, number] = [name, this.taken.get(folded(name)) ?? 1];
    while (this.taken.has(folded(unique))) unique = `${name} (${++number})`;
    this.taken.set(folded(unique), 1).set(folded(name), number);
    return unique;
  }
}
