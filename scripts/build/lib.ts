// The library is plain ES modules with nothing to copy: the worker and the processor are bundled
// first, and go into it as text. src/sampler/packed-threads.ts starts them from there.
import { resolve } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';
import { writeDeclarations } from './declarations';
import { licences } from './licences';

type Chunk = Rolldown.OutputChunk;

const ENTRY = 'src/sampler/index.ts';
const OUT_DIR = 'dist/lib';
const PACKED_CODE = 'virtual:packed-code';
/** A chunk longer than this that the worker can start without gets a file of its own. */
const LONGEST_INLINED = 24_000;
/** Whatever their length, these are inlined, since every load needs them. */
const FOR_ANY_FILE = /\/src\/(worker\/|formats\/open\.ts)/;

const COMMON = { configFile: false, logLevel: 'warn', publicDir: false } as const;

async function bundle(input: string, plugins: Plugin[]): Promise<Chunk[]> {
  const { output } = (await build({
    ...COMMON,
    plugins,
    build: {
      write: false,
      modulePreload: false,
      lib: { entry: input, formats: ['es'] },
      rolldownOptions: { output: { minify: true, entryFileNames: '[name].js', chunkFileNames: '[name].js' } },
    },
  }).then((result) => [result].flat()[0])) as Rolldown.RolldownOutput;
  return output.filter((file) => file.type === 'chunk');
}

/** All that a chunk imports by statement, at any depth. A blob's address is known only once its text is. */
function importsOf(chunk: Chunk, chunks: Chunk[], importers: Chunk[] = []): Chunk[] {
  if (importers.includes(chunk)) throw new Error(`${chunk.fileName} imports itself, and cannot be packed`);
  const direct = chunks.filter(({ fileName }) => chunk.imports.includes(fileName));
  return direct.flatMap((other) => [other, ...importsOf(other, chunks, [...importers, chunk])]);
}

function packedText({ code, fileName, imports, dynamicImports }: Chunk): string {
  const text = code.replace(/\bimport\((["'`])\.\/([\w.-]+)\1\)/g, 'importChunk("$2")');
  const expected = [
    ...imports.map((name) => `"./${name}"`),
    ...dynamicImports.filter((name) => name !== fileName).map((name) => `importChunk("${name}")`),
  ];
  const missing = expected.find((form) => !text.includes(form));
  if (missing) throw new Error(`${fileName} does not hold ${missing}, and cannot be packed`);
  return text;
}

function packedCode(processor: Chunk, worker: Chunk[]): Plugin {
  const entry = worker.find(({ isEntry }) => isEntry) as Chunk;
  const needs = new Map(worker.map((chunk) => [chunk, importsOf(chunk, worker)]));
  const modules = new Map<string, string>();
  const rows = worker.map((chunk) => {
    let code = JSON.stringify(packedText(chunk));
    const isForAnyFile = chunk.moduleIds.some((id) => FOR_ANY_FILE.test(id));
    if (code.length > LONGEST_INLINED && !isForAnyFile && !needs.get(entry)?.includes(chunk)) {
      const id = `${PACKED_CODE}/${chunk.fileName}`;
      modules.set(id, `export default ${code};`);
      code = `() => import('${id}')`;
    }
    return `'${chunk.fileName}': { imports: ${JSON.stringify(chunk.imports)}, code: ${code} }`;
  });
  modules.set(
    PACKED_CODE,
    `export const processor = ${JSON.stringify(processor.code)};
    export const workerEntry = '${entry.fileName}';
    export const workerChunks = { ${rows.join(',\n')} };`,
  );
  return {
    name: 'packed-code',
    resolveId: (id) => (modules.has(id) ? `\0${id}` : null),
    load: (id) => modules.get(id.slice(1)),
  };
}

export async function buildLib(): Promise<void> {
  const { collect, write } = licences();
  const [processor] = await bundle('worklet/processor.ts', [collect()]);
  const worker = await bundle('src/worker/packed-worker.ts', [collect()]);
  await build({
    ...COMMON,
    plugins: [packedCode(processor, worker), collect(), write],
    resolve: { alias: { './threads': resolve('src/sampler/packed-threads.ts') } },
    build: {
      outDir: OUT_DIR,
      minify: false,
      reportCompressedSize: false,
      lib: { entry: ENTRY, formats: ['es'] },
      rolldownOptions: { output: { entryFileNames: 'index.js', chunkFileNames: 'on-demand/[name].js' } },
    },
  });
  writeDeclarations(ENTRY, OUT_DIR);
}
