// Finds the components of a file that may lead back to themselves. Names are taken without regard to scope,
// which errs towards "may".

import { ts } from "../project/typescript.js";

/** Gives a test for the name of a function or variable. */
export function recursionIn(file: ts.SourceFile): (name: string) => boolean {
  const mentions = new Map<string, Set<string>>();
  const rest: (readonly [ts.Node, readonly Set<string>[]])[] = [[file, []]];
  for (const [node, outer] of rest) {
    if (ts.isIdentifier(node)) for (const names of outer) names.add(node.text);
    const declares =
      ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);
    const name = declares && node.name && ts.isIdentifier(node.name) ? node.name : undefined;
    const own = name && (mentions.get(name.text) ?? new Set<string>());
    if (name && own) mentions.set(name.text, own);
    const around = own ? [...outer, own] : outer;
    ts.forEachChild(node, (child) => void (child !== name && rest.push([child, around])));
  }

  const answers = new Map<string, boolean>();
  const reachesItself = (start: string): boolean => {
    const reached = new Set(mentions.get(start));
    for (const name of reached) for (const next of mentions.get(name) ?? []) reached.add(next);
    answers.set(start, reached.has(start));
    return reached.has(start);
  };
  return (name) => answers.get(name) ?? reachesItself(name);
}
