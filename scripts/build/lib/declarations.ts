import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

const RELATIVE_IMPORT = /(from |import\()(['"])(\.[^'"]*)\2/g;

/** These modules and all that they import, parsed. */
export function programOf(entries: string[]): ts.Program {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    '.',
  );
  const host = ts.createCompilerHost(options, true);
  return ts.createProgram(
    entries.map((entry) => resolve(entry)),
    { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, types: [] },
    host,
  );
}

/** The types of a module under src/, and of just those modules that its types refer to, by their paths. */
export function declarationsOf(program: ts.Program, entry: string): Map<string, string> {
  const entryTypes = relative('src', entry).replaceAll('\\', '/').replace(/\.ts$/, '.js');
  const written = new Map([['index.d.ts', `export * from './types/${entryTypes}';\n`]]);
  const files = new Set([resolve(entry)]);
  for (const file of files) {
    program.emit(program.getSourceFile(file), (_, text) => {
      // Node's own resolution, which some projects use, needs the extension.
      const declarations = text.replace(RELATIVE_IMPORT, (_match, keyword: string, _quote, path: string) => {
        files.add(`${resolve(dirname(file), path)}.ts`);
        return `${keyword}'${path}.js'`;
      });
      written.set(join('types', relative('src', file).replace(/\.ts$/, '.d.ts')), declarations);
    });
  }
  return written;
}
