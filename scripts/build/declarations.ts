import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const RELATIVE_IMPORT = /(from |import\()(['"])(\.[^'"]*)\2/g;

/** Writes the types of a module under src/, and of just those modules that its types refer to. */
export function writeDeclarations(entry: string, outDir: string): void {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  );
  const program = ts.createProgram([resolve(entry)], {
    ...options,
    ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] },
  });
  const files = new Set([resolve(entry)]);
  for (const file of files) {
    program.emit(program.getSourceFile(file), (_, text) => {
      // Node's own resolution, which some projects use, needs the extension.
      const declarations = text.replace(RELATIVE_IMPORT, (_match, keyword: string, _quote, path: string) => {
        files.add(`${resolve(dirname(file), path)}.ts`);
        return `${keyword}'${path}.js'`;
      });
      const output = join(outDir, 'types', relative('src', file).replace(/\.ts$/, '.d.ts'));
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output, declarations);
    });
  }
  const entryTypes = relative('src', entry).replaceAll('\\', '/').replace(/\.ts$/, '.js');
  writeFileSync(join(outDir, 'index.d.ts'), `export * from './types/${entryTypes}';\n`);
}
