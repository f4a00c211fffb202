// Compiles the sources on standard input, and prints the module in hexadecimal. Plain JavaScript in a process
// of its own, because tsx would spend 15 s on reading the compiler.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

// Node can hang if its event loop runs empty while WebAssembly compiles: see src/cli/keep-awake.ts.
setInterval(() => {}, 60_000);
const { default: asc } = await import('assemblyscript/asc');

/** @type {Record<string, string>} */
const sources = JSON.parse(readFileSync(0, 'utf8'));
let hex = '';
const { error } = await asc.main([...process.argv.slice(2), '--outFile', 'out.wasm'], {
  stderr: process.stderr,
  readFile: (name) => sources[basename(name)] ?? null,
  writeFile: (_name, contents) => void (hex = Buffer.from(contents).toString('hex')),
});
process.stdout.write(hex, () => process.exit(error ? 1 : 0));
