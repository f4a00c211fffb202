// Builds the parts that are named, or all of them: `tsx scripts/build.ts [app] [cli] [lib]`.
import { build } from 'vite';
import { buildCli } from './build/cli';

const PARTS: Record<string, () => Promise<unknown>> = {
  app: () => build({ logLevel: 'warn' }),
  cli: buildCli,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of names) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  await PARTS[name]();
  console.error(`Built dist/${name}`);
}
