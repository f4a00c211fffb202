import { chmodSync } from 'node:fs';
import { build } from 'vite';
import { licences } from './licences';

/** The command, with its libraries inside. Commands and decoders are chunks that load on demand. */
export async function buildCli(outDir = 'dist/cli'): Promise<void> {
  const { collect, write } = licences();
  await build({
    plugins: [collect(), write],
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: 'src/cli/multum.ts',
      outDir,
      emptyOutDir: true,
      target: 'node20',
      rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
    },
  });
  chmodSync(`${outDir}/multum.js`, 0o755);
}
