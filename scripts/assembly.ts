import asc from 'assemblyscript/asc';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

/** Decorators on functions are not TypeScript, so sources write `// @inline` and stay lintable. */
async function readWithDecorators(file: string, folder: string): Promise<string | null> {
  const source = await readFile(resolve(folder, file), 'utf8').catch(() => null);
  return source?.replace(/^\/\/ @inline$/gm, '@inline') ?? null;
}

/** Compiles an AssemblyScript entry file to a WebAssembly SIMD module with no runtime, as base64. */
export async function compileAssembly(entry: string, { relaxedSimd = false } = {}): Promise<string> {
  const features = relaxedSimd ? 'simd,relaxed-simd' : 'simd';
  const flags = ['-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--enable', features];
  let binary: Uint8Array | string = '';
  const { error, stderr } = await asc.main([entry, '--outFile', 'out.wasm', ...flags], {
    readFile: readWithDecorators,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${entry}: ${error.message}\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}
