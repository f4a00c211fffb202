// Runs each generator in `generators/` whose output is missing or older than its inputs.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Generator {
  output: string;
  /** Folders whose files the output depends on. */
  inputs: string[];
  generate(): string | Promise<Uint8Array>;
}

function newestChangeMs(folder: string): number {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Math.max(...files.map((file) => statSync(join(folder, file)).mtimeMs));
}

async function runIfStale({ output, inputs, generate }: Generator): Promise<void> {
  const changedMs = Math.max(...[...inputs, 'scripts'].map(newestChangeMs));
  if (existsSync(output) && statSync(output).mtimeMs > changedMs) return;
  console.error(`Generating ${output}`);
  writeFileSync(output, await generate());
}

for (const file of readdirSync('scripts/generators').sort()) {
  const { generators } = (await import(`./generators/${file}`)) as { generators: Generator[] };
  for (const generator of generators) await runIfStale(generator);
}
