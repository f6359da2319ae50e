// Tells whether a call's result is waited for. What a program waits for comes from a store or another service.

import { ts } from "../../../../project/typescript.js";
import type { CallStack } from "../../../interpreter/run.js";
import { hasModifier, unwrap } from "../../../source/syntax.js";

export function isAwaited(node: ts.Node, stack: CallStack | undefined): boolean {
  let { parent } = node;
  while (ts.isExpression(parent) && passesOn(parent, node)) [node, parent] = [parent, parent.parent];
  if (ts.isAwaitExpression(parent) || ts.isYieldExpression(parent)) return true;
  if (ts.isForOfStatement(parent)) return parent.awaitModifier !== undefined;
  if (ts.isPropertyAccessExpression(parent)) {
    const { text } = parent.name;
    return text === "then" || (/^(catch|finally)$/.test(text) && isAwaited(parent.parent, stack));
  }
  if (ts.isArrayLiteralExpression(parent)) return isCallOf(parent.parent, /^(all|allSettled|race|any)$/);

  const isResult = ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === node);
  const owner = isResult ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  if (!owner) return false;
  if (hasModifier(owner, ts.SyntaxKind.AsyncKeyword) || isCallOf(owner.parent, /^then$/)) return true;
  if (isCallOf(owner.parent, /^map$/)) return isCallOf(owner.parent.parent, /^all(Settled)?$/);
  return stack?.callee === owner && stack.node !== owner && isAwaited(stack.node, stack.caller);
}

function passesOn(parent: ts.Expression, node: ts.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  return unwrap(parent) !== parent;
}

function isCallOf(node: ts.Node, method: RegExp): boolean {
  return (
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    method.test(node.expression.name.text)
  );
}
