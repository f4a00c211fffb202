import { resolve } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';

export type Chunk = Rolldown.OutputChunk;

/** Not yet minified. The entry comes first, and holds all that it imports by statement. */
export async function bundle(entry: string, plugins: Plugin[], folder = ''): Promise<Chunk[]> {
  const result = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins,
    resolve: { alias: { './threads': resolve('src/sampler/packed-threads.ts') } },
    build: {
      write: false,
      minify: false,
      modulePreload: false,
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        optimization: { inlineConst: { mode: 'all', pass: 2 } },
        checks: { pluginTimings: false },
        output: { entryFileNames: 'index.js', chunkFileNames: `${folder}[name].js` },
      },
    },
  });
  const [{ output }] = [result].flat() as Rolldown.RolldownOutput[];
  return output.filter((file) => file.type === 'chunk');
}

/** Puts those of the entry's modules first that `isFirst` holds for. `earlier` is its bundle without this. */
export function puttingFirst(earlier: Chunk, isFirst: (id: string) => boolean): Plugin {
  const imports = earlier.moduleIds.filter((id) => !id.startsWith('\0') && isFirst(id));
  return {
    name: 'putting-first',
    transform: (code, id) =>
      id === earlier.facadeModuleId
        ? imports.map((first) => `import ${JSON.stringify(first)};`).join('') + code
        : null,
  };
}

/** Data and pure functions. `FileError` is told by its class, so there must be one. */
const STATELESS = /\/(src\/instrument\/(?!file-error)|worklet\/engine\/|worklet\/kernels\/assembly\/)/;

/** What loads on demand gets its own copy of such modules, so that the entry can leave out the parts it does not use. */
export function copyingForLater(earlier: Chunk): Plugin {
  const isInEntry = (id = ''): boolean => earlier.moduleIds.includes(id);
  return {
    name: 'copying-for-later',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (!importer || isInEntry(importer)) return null;
      const found = await this.resolve(source, importer);
      return found && isInEntry(found.id) && STATELESS.test(found.id) ? `${found.id}?copy` : found;
    },
  };
}
