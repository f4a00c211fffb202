import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const MARKED_LOOP =
  /^( *)\/\/ @unroll \w+ from (\d+) to (\d+)\n *for \(let (\w+) = \d+; (.+); \w+\+\+\) \{\n([^]*?)^\1\}\n/gm;

/** Neither Binaryen nor V8 unrolls these loops fully; once inlined, each copy's test is a constant. */
function unroll(source: string): string {
  return source.replace(MARKED_LOOP, (_all, _indent, from: string, to: string, name, condition, body) => {
    const counts = Array.from({ length: Number(to) - Number(from) + 1 }, (_, i) => Number(from) + i);
    return counts
      .map((count) => `if (${condition}) {\n${body}}\n`.replace(new RegExp(`\\b${name}\\b`, 'g'), `${count}`))
      .join('');
  });
}

/** Decorators on functions are not TypeScript, so sources write `// @inline` and stay lintable. */
function readExpanded(path: string): string {
  // Git may have checked the file out with Windows line ends.
  const source = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  return unroll(source).replace(/^\/\/ @inline$/gm, '@inline');
}

/** Compiles a folder of AssemblyScript to a WebAssembly SIMD module with no runtime, in hexadecimal. */
export function compileAssembly(
  folder: string,
  { relaxedSimd = false, entry = 'index.ts', importsMemory = false } = {},
): string {
  const features = relaxedSimd ? 'simd,relaxed-simd' : 'simd';
  const flags = [entry, '-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--enable', features];
  if (importsMemory) flags.push('--importMemory', '--noExportMemory');
  const sources = readdirSync(folder).map((file) => [file, readExpanded(join(folder, file))]);
  const input = JSON.stringify(Object.fromEntries(sources));
  return execFileSync(process.execPath, ['scripts/asc.mjs', ...flags], { input, encoding: 'utf8' });
}
