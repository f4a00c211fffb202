// Builds the parts that are named, or all of them: `tsx scripts/build.ts [app] [cli] [lib]`.
const PARTS: Record<string, () => Promise<void>> = {
  app: async () => (await import('./build/app')).buildApp(),
  cli: async () => (await import('./build/cli')).buildCli(),
  lib: async () => (await import('./build/lib')).buildLib(),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of names) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  await PARTS[name]();
  console.error(`Built dist/${name}`);
}

export {};
