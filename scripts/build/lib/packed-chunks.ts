// The worker's chunks as modules that hold their text. src/sampler/packed-threads.ts links them again.
import type { Plugin } from 'vite';
import type { Chunk } from './bundle';

const PACKED_CODE = 'virtual:packed-code';
/** A chunk up to this length is not worth a request, and goes in the list of chunks. */
const LONGEST_LISTED = 2000;

/** A blob's address is known only once its text is, so no chunk can import itself, at any depth. */
function checkImports(chunk: Chunk, chunks: Chunk[], importers: Chunk[] = []): void {
  if (importers.includes(chunk)) throw new Error(`${chunk.fileName} imports itself, and cannot be packed`);
  for (const other of chunks)
    if (chunk.imports.includes(other.fileName)) checkImports(other, chunks, [...importers, chunk]);
}

/** Has the page fetch what the chunk imports on demand. */
export function askingThePage({ code, fileName, dynamicImports }: Chunk): string {
  const text = code.replace(/\bimport\((["'`])\.\/([\w.-]+)\1\)/g, 'importChunk("$2")');
  const missing = dynamicImports.find(
    (name) => name !== fileName && !text.includes(`importChunk("${name}")`),
  );
  if (missing) throw new Error(`${fileName} does not import ${missing} as expected, and cannot be packed`);
  return text;
}

/** `entryCode` is the module of the texts that every sampler needs. */
export function packedChunks(entryCode: string, chunks: Chunk[], textOf: (chunk: Chunk) => string): Plugin {
  const modules = new Map([[PACKED_CODE, entryCode]]);
  const rows = chunks.map((chunk) => {
    checkImports(chunk, chunks);
    const text = textOf(chunk);
    const missing = chunk.imports.find((name) => !text.includes(`"./${name}"`));
    if (missing)
      throw new Error(`${chunk.fileName} does not import ${missing} as expected, and cannot be packed`);
    let code = JSON.stringify(text);
    if (code.length > LONGEST_LISTED) {
      const id = `${PACKED_CODE}/${chunk.fileName}`;
      modules.set(id, `export default ${code};`);
      code = `() => import('${id}')`;
    }
    return `'${chunk.fileName}': { imports: ${JSON.stringify(chunk.imports)}, code: ${code} }`;
  });
  modules.set(`${PACKED_CODE}/chunks`, `export const chunks = { ${rows.join(',\n')} };`);
  return {
    name: 'packed-chunks',
    resolveId: (id) => (modules.has(id) ? `\0${id}` : null),
    load: (id) => modules.get(id.slice(1)),
  };
}
