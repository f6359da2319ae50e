// Tells from the syntax alone which top-level names a statement may change.

import { ts } from "../../project/typescript.js";
import { unwrap } from "./syntax.js";

/** The name under which the statements that fill `module.exports` are listed. */
export const COMMONJS = "*module*";

/** Finds `name` in `name = …`, `name.field = …`, `name.method()` and `Object.assign(name, …)`. */
export function findChangedNames(node: ts.Node, found: (name: string) => void): void {
  if (!ts.isExpressionStatement(node)) {
    if (!ts.isFunctionLike(node) && !ts.isExpression(node)) {
      ts.forEachChild(node, (child) => findChangedNames(child, found));
    }
    return;
  }
  let target = unwrap(node.expression);
  while (!ts.isIdentifier(target)) {
    if (ts.isBinaryExpression(target)) target = unwrap(target.left);
    else if (ts.isCallExpression(target) && isObjectFunction(target.expression) && target.arguments[0]) {
      target = unwrap(target.arguments[0]);
    } else if ("expression" in target) target = unwrap(target.expression as ts.Expression);
    else return;
  }
  const isPlainCall = ts.isCallExpression(target.parent) && target.parent.expression === target;
  if (!isPlainCall) found(target.text);
}

function isObjectFunction(callee: ts.Expression): boolean {
  return (
    ts.isPropertyAccessExpression(callee) &&
    ts.isIdentifier(callee.expression) &&
    callee.expression.text === "Object"
  );
}

/** What a variable is a second name for, or a part of: `const api = module.exports`, `const pages = site.pages`. */
export function aliasedName(initializer: ts.Expression): string | undefined {
  let target = unwrap(initializer);
  if (ts.isBinaryExpression(target) && target.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    target = unwrap(target.left);
  while (ts.isPropertyAccessExpression(target)) target = unwrap(target.expression);
  if (!ts.isIdentifier(target)) return undefined;
  return target.text === "module" || target.text === "exports" ? COMMONJS : target.text;
}
