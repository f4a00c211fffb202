import { minify } from 'terser';
import { minifySync } from 'vite';

export const LETTERS = 'etnirsoalucdhpfmgvybwxkjqzETNIRSOALUCDHPFMGVYBWXKJQZ';
const nameAt = (index: number): string =>
  LETTERS[index % LETTERS.length] +
  (index < LETTERS.length ? '' : nameAt(Math.floor(index / LETTERS.length) - 1));

export const minifyQuickly = (code: string): string => minifySync('chunk.js', code, { module: true }).code;

/** Takes seconds, and gains a twentieth. */
export async function minifyFully(code: string): Promise<string> {
  const result = await minify(minifyQuickly(code), {
    module: true,
    ecma: 2020,
    // A function that is moved to its caller becomes a closure, which the audio thread would allocate on each call.
    compress: { inline: false, reduce_funcs: false, passes: 3 },
    // The same letters in every bundle, so that the same code is the same text.
    mangle: { nth_identifier: { get: nameAt } },
    format: { quote_style: 1 },
  });
  return result.code as string;
}
