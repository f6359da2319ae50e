// Binary and unary operators.

import { ts } from "../../project/typescript.js";
import { unwrap } from "../source/syntax.js";
import { proofsAbout, provedIfFalsy } from "../values/flow.js";
import { NONE, NOTHING, type Value } from "../values/heap.js";
import type { Site } from "../values/taint.js";
import { concatenateAt } from "../values/text.js";
import { changed, CLEAN, constant, isSingle, stringOf } from "../values/value.js";
import {
  compareOrder,
  equalityProofs,
  membershipProofs,
  negate,
  test,
  typeTest,
} from "./builtins/comparisons.js";
import { numberFrom } from "./builtins/globals.js";
import { evaluate } from "./expressions.js";
import { assign } from "./patterns.js";
import type { Scope } from "./scope.js";

const { SyntaxKind: Token } = ts;

type Logic = "and" | "or" | "nullish";

const LOGIC: ReadonlyMap<ts.SyntaxKind, Logic> = new Map([
  [Token.AmpersandAmpersandToken, "and"],
  [Token.AmpersandAmpersandEqualsToken, "and"],
  [Token.BarBarToken, "or"],
  [Token.BarBarEqualsToken, "or"],
  [Token.QuestionQuestionToken, "nullish"],
  [Token.QuestionQuestionEqualsToken, "nullish"],
]);

const ORDER: ReadonlyMap<ts.SyntaxKind, (a: number, b: number) => boolean> = new Map([
  [Token.LessThanToken, (a: number, b: number) => a < b],
  [Token.LessThanEqualsToken, (a: number, b: number) => a <= b],
  [Token.GreaterThanToken, (a: number, b: number) => a > b],
  [Token.GreaterThanEqualsToken, (a: number, b: number) => a >= b],
]);

const EQUALITY: ReadonlyMap<ts.SyntaxKind, { negated: boolean; loose: boolean }> = new Map([
  [Token.EqualsEqualsEqualsToken, { negated: false, loose: false }],
  [Token.EqualsEqualsToken, { negated: false, loose: true }],
  [Token.ExclamationEqualsEqualsToken, { negated: true, loose: false }],
  [Token.ExclamationEqualsToken, { negated: true, loose: true }],
]);

export const isAssignment = (kind: ts.SyntaxKind): boolean =>
  kind >= Token.FirstAssignment && kind <= Token.LastAssignment;

export function evaluateBinary(scope: Scope, node: ts.BinaryExpression): Value {
  if (node.operatorToken.kind === Token.EqualsToken) {
    const value = evaluate(scope, node.right);
    assign(scope, node.left, value, node.right);
    return value;
  }
  // `a + b + c + …` leans left, and generated code makes it far deeper than the stack.
  const chain = [node];
  for (
    let left = node.left;
    ts.isBinaryExpression(left) && !isAssignment(left.operatorToken.kind);
    left = left.left
  ) {
    chain.push(left);
  }
  let value = evaluate(scope, chain.at(-1)!.left);
  for (const link of chain.reverse()) value = applyOperator(scope, link, value);
  if (value.taints.length > 0 && value.shape !== undefined)
    value = scope.run.libraries.joined(scope, node, value);
  if (isAssignment(node.operatorToken.kind)) assign(scope, node.left, value, node.right);
  return value;
}

function applyOperator(scope: Scope, node: ts.BinaryExpression, left: Value): Value {
  const operator = node.operatorToken.kind;
  const logic = LOGIC.get(operator);
  if (logic) return shortCircuit(scope, logic, left, node.right);
  const right = evaluate(scope, node.right);
  if (operator === Token.PlusToken || operator === Token.PlusEqualsToken)
    return add(left, right, scope.site(node.right));
  if (operator === Token.CommaToken) return right;
  if (operator === Token.InKeyword) return membershipProofs(right, left, "keys");
  // Input is parsed data, and never an instance of one of the project's classes.
  if (operator === Token.InstanceOfKeyword && left.taints.length > 0 && right.objects[0]?.classInfo)
    return test(proofsAbout(left));

  const equality = EQUALITY.get(operator);
  if (equality) {
    const result =
      typeofTest(scope, node.left, right) ??
      typeofTest(scope, node.right, left) ??
      equalityProofs(left, right, equality.loose);
    return equality.negated ? negate(result) : result;
  }
  const order = ORDER.get(operator);
  return order ? compareOrder(left, right, order) : CLEAN;
}

function add(left: Value, right: Value, site: Site): Value {
  const isNumber = (value: Value): boolean => isSingle(value) && typeof value.constants[0] !== "string";
  return isNumber(left) && isNumber(right) ? CLEAN : concatenateAt(left, right, site);
}

export function typeofTest(scope: Scope, side: ts.Expression, other: Value): Value | undefined {
  const node = unwrap(side);
  const type = stringOf(other);
  if (!ts.isTypeOfExpression(node) || type === undefined) return undefined;
  return ts.isCallExpression(unwrap(node.expression))
    ? CLEAN
    : typeTest(evaluate(scope, node.expression), type, scope.run.flow.proofs);
}

function shortCircuit(scope: Scope, logic: Logic, left: Value, right: ts.Expression): Value {
  const { flow } = scope.run;
  if (logic === "nullish") {
    const constants = left.constants.filter((primitive) => primitive != null);
    const mayBeGiven = left.varies || left.objects.length > 0 || constants.length > 0;
    if (!mayBeGiven) return evaluate(scope, right);
    if (!left.varies && constants.length === left.constants.length) return left;
    return flow.fork([
      () => changed(left, { constants }),
      () => (flow.prove(left.facts?.falsy ?? NONE), evaluate(scope, right)),
    ]);
  }
  const stopsWhen = logic === "or";
  const mark = flow.mark();
  let second = NOTHING;
  const result = flow.fork([
    () => (flow.assume(left, stopsWhen) ? (stopsWhen ? truthyPart(left) : falsyPart(left)) : NOTHING),
    () =>
      flow.assume(left, !stopsWhen) ? (second = flow.withProofsSince(mark, evaluate(scope, right))) : NOTHING,
  ]);
  // `a || b` is falsy only by way of `b`, whatever else `a` might have been.
  if (!stopsWhen || !second.facts) return result;
  return changed(result, { facts: { truthy: result.facts?.truthy ?? NONE, falsy: second.facts.falsy } });
}

export function truthyPart(value: Value): Value {
  const constants = value.constants.filter(Boolean);
  return constants.length === value.constants.length ? value : changed(value, { constants });
}

/** No falsy value holds any text. */
function falsyPart(value: Value): Value {
  const constants = value.varies ? [false, undefined, ""] : value.constants.filter((primitive) => !primitive);
  const falsy = provedIfFalsy(value);
  return changed(NOTHING, { constants, facts: falsy.length > 0 ? { truthy: NONE, falsy } : undefined });
}

export function evaluateUnary(
  scope: Scope,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): Value {
  const operand = evaluate(scope, node.operand);
  switch (node.operator) {
    case Token.ExclamationToken:
      return negate(operand);
    case Token.PlusToken:
      return numberFrom(operand);
    case Token.MinusToken:
      return isSingle(operand) ? constant(-Number(operand.constants[0])) : CLEAN;
    case Token.TildeToken:
      // `~list.indexOf(x)` is truthy unless the index is -1.
      return changed(CLEAN, {
        facts: { truthy: operand.facts?.found ?? NONE, falsy: operand.facts?.missing ?? NONE },
      });
    default:
      assign(scope, node.operand, CLEAN);
      return CLEAN;
  }
}
