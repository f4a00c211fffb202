// Runs each generator in `generators/` whose output is missing or older than its inputs.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Generator {
  output: string;
  /** Folders whose files the output depends on. */
  inputs: string[];
  generate(): string;
}

function newestChangeMs(folder: string): number {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Math.max(...files.map((file) => statSync(join(folder, file)).mtimeMs));
}

for (const file of readdirSync('scripts/generators').sort()) {
  const { generator } = (await import(`./generators/${file}`)) as { generator: Generator };
  const changedMs = Math.max(...[...generator.inputs, 'scripts/generators'].map(newestChangeMs));
  if (existsSync(generator.output) && statSync(generator.output).mtimeMs > changedMs) continue;
  console.error(`Generating ${generator.output}`);
  writeFileSync(generator.output, generator.generate());
}
