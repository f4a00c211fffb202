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
