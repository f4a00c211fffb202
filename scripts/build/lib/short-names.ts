// A minifier shortens variables but not properties, which any other code might read. It is safe for a name that only
// our classes declare: no data or interface has it, no platform or package, and no string.
import ts from 'typescript';
import { minifySync, type Plugin } from 'vite';
import { LETTERS } from './minify';

const isOwn = (path: string): boolean => /\.ts(\?|$)/.test(path) && !path.includes('node_modules');

const isMember = (node: ts.Node): boolean =>
  ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent);

const isKey = (node: ts.Node): boolean => ts.isTypeElement(node) || ts.isObjectLiteralElement(node);

/** An export is a property of its module. */
const isExported = (node: ts.Node): boolean =>
  ts.isExportSpecifier(node) ||
  (ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Export) !== 0;

/** `inner` has the commonest first. */
function sortNames(program: ts.Program): { inner: string[]; all: Set<string> } {
  const [inner, outer] = [new Set<string>(), new Set<string>()];
  const counts = new Map<string, number>();
  for (const file of program.getSourceFiles()) {
    const isOurs = isOwn(file.fileName);
    const declare = (name: string, node: ts.Node): void => {
      if (isOurs && isMember(node)) inner.add(name);
      else if (isOurs ? isKey(node) || isExported(node) : !ts.isParameter(node)) outer.add(name);
    };
    const visit = (node: ts.Node): void => {
      if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) outer.add(node.text);
      if (ts.isIdentifier(node)) {
        if ((node.parent as ts.NamedDeclaration).name === node) declare(node.text, node.parent);
        if (isOurs) counts.set(node.text, (counts.get(node.text) ?? 0) + 1);
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  const countOf = (name: string): number => counts.get(name) ?? 0;
  return {
    inner: [...inner].filter((name) => !outer.has(name)).sort((a, b) => countOf(b) - countOf(a)),
    all: new Set(counts.keys()),
  };
}

/** Renames alike in every bundle that it is given to, so that threads can still call each other. */
export function shortNames(program: ts.Program, publicTypes: string): Plugin {
  const { inner, all } = sortNames(program);
  const published = new Set(publicTypes.match(/\w+/g));
  const names = inner.filter((name) => !published.has(name));
  // No platform has a property of a capital and at most one more letter.
  const free = ['', ...LETTERS]
    .flatMap((second) => [...LETTERS.slice(26)].map((first) => first + second))
    .filter((name) => !all.has(name));
  const cache = Object.fromEntries(names.map((name, index) => [name, free[index] ?? name]));
  const mangleProps = { include: new RegExp(`^(${names.join('|')})$`), cache };
  const options = { compress: false, mangle: false, codegen: { removeWhitespace: false }, mangleProps };
  return {
    name: 'short-names',
    transform: (code, id) => (isOwn(id) ? minifySync('module.js', code, options).code : null),
  };
}
