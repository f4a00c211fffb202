// A minifier shortens variables but not properties, which any other code might read. It is safe for a name that
// only our own classes use: no data, no interface, no string and no platform has it.
import ts from 'typescript';
import { minifySync, type Plugin } from 'vite';

const isOwn = (path: string): boolean => path.endsWith('.ts') && !path.includes('node_modules');

/** With how often each is written, the commonest first. */
function namesOfClassesAlone(program: ts.Program): string[] {
  const members = new Set<string>();
  const others = new Set<string>();
  const counts = new Map<string, number>();
  for (const file of program.getSourceFiles()) {
    const isOurs = isOwn(file.fileName);
    const visit = (node: ts.Node): void => {
      const { parent } = node;
      if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(parent)) others.add(node.text);
      if (ts.isIdentifier(node)) {
        const isDeclared = (parent as ts.NamedDeclaration).name === node;
        const isMember =
          ts.isClassElement(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent);
        const isExported =
          ts.isExportSpecifier(parent) ||
          (ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Export) !== 0;
        const isProperty =
          isMember || isExported || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent);
        if (isDeclared && isOurs && isMember) members.add(node.text);
        else if (isDeclared && (isProperty || (!isOurs && !ts.isParameter(parent)))) others.add(node.text);
        if (isOurs) counts.set(node.text, (counts.get(node.text) ?? 0) + 1);
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
  }
  const countOf = (name: string): number => counts.get(name) ?? 0;
  return [...members].filter((name) => !others.has(name)).sort((a, b) => countOf(b) - countOf(a));
}

const LETTERS = 'etnirsoalucdhpfmgvybwxkjqzETNIRSOALUCDHPFMGVYBWXKJQZ';

/** Capitals come first, as they do in no name of ours. */
const shortName = (index: number): string =>
  LETTERS[26 + (index % 26)] + (index < 26 ? '' : LETTERS[Math.floor(index / 26) - 1]);

/** Renames alike in every bundle that it is given to, so that threads can still call each other. */
export function shortNames(program: ts.Program, publicTypes: string): Plugin {
  const published = new Set(publicTypes.match(/\w+/g));
  const names = namesOfClassesAlone(program).filter((name) => !published.has(name));
  const cache = Object.fromEntries(names.map((name, index) => [name, shortName(index)]));
  const mangleProps = { include: new RegExp(`^(${names.join('|')})$`), cache };
  return {
    name: 'short-names',
    transform: (code, id) =>
      isOwn(id)
        ? minifySync('module.js', code, {
            compress: false,
            mangle: false,
            codegen: { removeWhitespace: false },
            mangleProps,
          }).code
        : null,
  };
}
