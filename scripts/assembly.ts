import asc from 'assemblyscript/asc';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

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
async function readExpanded(file: string, folder: string): Promise<string | null> {
  const source = await readFile(resolve(folder, file), 'utf8').catch(() => null);
  return source === null ? null : unroll(source).replace(/^\/\/ @inline$/gm, '@inline');
}

/** Compiles an AssemblyScript entry file to a WebAssembly SIMD module with no runtime, as base64. */
export async function compileAssembly(entry: string, { relaxedSimd = false } = {}): Promise<string> {
  const features = relaxedSimd ? 'simd,relaxed-simd' : 'simd';
  const flags = ['-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--enable', features];
  let binary: Uint8Array | string = '';
  const { error, stderr } = await asc.main([entry, '--outFile', 'out.wasm', ...flags], {
    readFile: readExpanded,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${entry}: ${error.message}\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}
