// Works out what an expression may be.

import { ts } from "../../project/typescript.js";
import { byKind, hasBody, writtenName } from "../source/syntax.js";
import { Cell, NOTHING, type Value } from "../values/heap.js";
import { ENVIRONMENT } from "../values/kinds.js";
import { concatenate, concatenateAt } from "../values/text.js";
import { CLEAN, constant, join, joinAll, kindsOf, objectValue, UNDEFINED, UNKNOWN } from "../values/value.js";
import { young } from "../values/young.js";
import { typed } from "./annotations.js";
import { evaluateCall, evaluateNew, evaluateTaggedTemplate, itemAt } from "./calls.js";
import { classValue, superValue } from "./classes.js";
import { closureValue } from "./functions.js";
import { evaluateJsx } from "./jsx.js";
import { elementsOf, namesOf, readMember } from "./members.js";
import { evaluateBinary, evaluateUnary } from "./operators.js";
import { assign, readVariable } from "./patterns.js";
import type { Scope } from "./scope.js";
import { addUnderUnknownKey, copyFields } from "./writes.js";

/** A longer list of data is no tuple, and its positions are not worth a cell each. */
const LONGEST_TUPLE = 16;

const [TRUE, FALSE, NULL, EMPTY] = [constant(true), constant(false), constant(null), constant(0)];

const literal = (_: Scope, node: ts.LiteralExpression): Value => constant(node.text);
const inner = (scope: Scope, node: ts.ParenthesizedExpression): Value => evaluate(scope, node.expression);
const cast = (scope: Scope, node: ts.AsExpression): Value =>
  typed(scope, node.type, inner(scope, node as never), "cast");

const EXPRESSIONS = byKind<(scope: Scope, node: never) => Value>({
  Identifier: (scope, node: ts.Identifier) => readVariable(scope, node.text),
  StringLiteral: literal,
  NoSubstitutionTemplateLiteral: literal,
  NumericLiteral: (_, node: ts.NumericLiteral) => constant(Number(node.text)),
  BigIntLiteral: () => CLEAN,
  TrueKeyword: () => TRUE,
  FalseKeyword: () => FALSE,
  NullKeyword: () => NULL,
  OmittedExpression: () => UNDEFINED,
  RegularExpressionLiteral(scope, { text }: ts.RegularExpressionLiteral) {
    const end = text.lastIndexOf("/");
    return regexValue(scope, text.slice(1, end), text.slice(end + 1));
  },
  ThisKeyword: (scope) => scope.frame.self,
  SuperKeyword: (scope) => superValue(scope),
  TemplateExpression: evaluateTemplate,
  TaggedTemplateExpression: (scope, node) => evaluateTaggedTemplate(scope, node),
  ParenthesizedExpression: inner,
  NonNullExpression: inner,
  ExpressionWithTypeArguments: inner,
  // A promise stands for what it resolves to.
  AwaitExpression: inner,
  SpreadElement: (scope, node: ts.SpreadElement) => elementsOf(scope, inner(scope, node as never), node),
  AsExpression: cast,
  SatisfiesExpression: cast,
  TypeAssertionExpression: cast,
  PropertyAccessExpression: (scope, node: ts.PropertyAccessExpression) =>
    readMember(scope, evaluate(scope, node.expression), node.name.text, node),
  ElementAccessExpression: evaluateElementAccess,
  CallExpression: (scope, node) => evaluateCall(scope, node),
  NewExpression: (scope, node) => evaluateNew(scope, node),
  ArrowFunction: (scope, node) => closureValue(scope, node),
  FunctionExpression(scope, node: ts.FunctionExpression) {
    if (!node.name) return closureValue(scope, node);
    const named = scope.child();
    return named.declare(node.name.text, closureValue(named, node)).value;
  },
  ClassExpression(scope, node: ts.ClassExpression) {
    const named = scope.child();
    return classValue(named, node, (value) => node.name && named.declare(node.name.text, value));
  },
  ObjectLiteralExpression: evaluateObject,
  ArrayLiteralExpression: evaluateArray,
  BinaryExpression: (scope, node) => evaluateBinary(scope, node),
  PrefixUnaryExpression: (scope, node) => evaluateUnary(scope, node),
  PostfixUnaryExpression: (scope, node) => evaluateUnary(scope, node),
  TypeOfExpression: (scope, node) => (inner(scope, node), CLEAN),
  DeleteExpression: (scope, node: ts.DeleteExpression) => (assign(scope, node.expression, UNDEFINED), CLEAN),
  VoidExpression: (scope, node) => (inner(scope, node), UNDEFINED),
  ConditionalExpression(scope, node: ts.ConditionalExpression) {
    const { flow } = scope.run;
    const condition = evaluate(scope, node.condition);
    return flow.fork([
      () => (flow.assume(condition, true) ? evaluate(scope, node.whenTrue) : NOTHING),
      () => (flow.assume(condition, false) ? evaluate(scope, node.whenFalse) : NOTHING),
    ]);
  },
  YieldExpression(scope, { expression, asteriskToken }: ts.YieldExpression) {
    const value = expression ? evaluate(scope, expression) : UNDEFINED;
    if (scope.frame.isCoroutine) return value;
    scope.frame.yielded = join(
      scope.frame.yielded,
      asteriskToken ? elementsOf(scope, value, expression) : value,
    );
    return UNKNOWN;
  },
  MetaProperty: (scope, node: ts.MetaProperty) =>
    node.keywordToken === ts.SyntaxKind.ImportKeyword ? readVariable(scope, "import.meta") : UNKNOWN,
  JsxElement: (scope, node) => evaluateJsx(scope, node),
  JsxSelfClosingElement: (scope, node) => evaluateJsx(scope, node),
  JsxFragment: (scope, node) => evaluateJsx(scope, node),
  JsxExpression: (scope, node: ts.JsxExpression) =>
    node.expression ? evaluate(scope, node.expression) : UNDEFINED,
});

export function evaluate(scope: Scope, node: ts.Expression): Value {
  scope.run.step();
  return EXPRESSIONS[node.kind]?.(scope, node as never) ?? UNKNOWN;
}

export function keyOf(scope: Scope, name: ts.PropertyName): Value {
  return ts.isComputedPropertyName(name) ? evaluate(scope, name.expression) : constant(name.text);
}

export function regexValue(scope: Scope, pattern: string, flags: string): Value {
  const object = scope.run.newObject();
  object.regex = { pattern, flags };
  object.define("source", constant(pattern));
  return objectValue(object);
}

function evaluateTemplate(scope: Scope, node: ts.TemplateExpression): Value {
  let text = constant(node.head.text);
  for (const { expression, literal: after } of node.templateSpans) {
    const value = evaluate(scope, expression);
    text = concatenate(concatenateAt(text, value, scope.site(expression)), constant(after.text));
  }
  return text.taints.length > 0 ? scope.run.libraries.joined(scope, node, text) : text;
}

function evaluateElementAccess(scope: Scope, node: ts.ElementAccessExpression): Value {
  const holder = evaluate(scope, node.expression);
  const key = evaluate(scope, node.argumentExpression);
  const distance = distanceFromEnd(node);
  const item = distance > 0 && itemAt(scope, holder, -distance);
  if (item) return item;
  const isInput = holder.taints.length > 0 && holder.objects.length === 0 && key.varies;
  // `list[i]` is the same item at each reading, so that a guard on it holds.
  if (isInput && ts.isIdentifier(node.argumentExpression) && !(kindsOf(holder) & ENVIRONMENT))
    return readMember(scope, holder, `0[${node.argumentExpression.text}]`, node);
  return scope.run.libraries.readChosen(scope, holder, key, node);
}

/** The 1 of `list[list.length - 1]`, and 0 for any other key. */
function distanceFromEnd({ expression: list, argumentExpression: key }: ts.ElementAccessExpression): number {
  if (!ts.isBinaryExpression(key) || key.operatorToken.kind !== ts.SyntaxKind.MinusToken) return 0;
  const { left, right } = key;
  const isOwnLength =
    ts.isIdentifier(list) &&
    ts.isPropertyAccessExpression(left) &&
    left.name.text === "length" &&
    ts.isIdentifier(left.expression) &&
    left.expression.text === list.text;
  return isOwnLength && ts.isNumericLiteral(right) ? Number(right.text) : 0;
}

function evaluateObject(scope: Scope, node: ts.ObjectLiteralExpression): Value {
  const object = scope.run.newObject();
  const self = objectValue(object);
  if (node.properties.length === 0) return startingEmpty(self);
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      copyFields(scope, object, evaluate(scope, property.expression));
      continue;
    }
    const key = writtenName(property.name) ?? keyOf(scope, property.name);
    let value: Value;
    if (ts.isPropertyAssignment(property)) value = evaluate(scope, property.initializer);
    else if (ts.isShorthandPropertyAssignment(property)) value = evaluate(scope, property.name);
    else if (hasBody(property)) value = closureValue(scope, property);
    else continue;
    if (ts.isSetAccessor(property)) continue;

    const closure = value.objects[0]?.closure;
    if (closure) closure.owner ??= young(() => self);
    const names = typeof key === "string" ? [key] : namesOf(key);
    for (const name of names ?? []) object.define(name, value);
    if (!names) addUnderUnknownKey(scope, object, key as Value, value);
  }
  return self;
}

function startingEmpty(value: Value): Value {
  for (const object of value.objects) object.size = new Cell(EMPTY, object.born);
  return value;
}

function evaluateArray(scope: Scope, node: ts.ArrayLiteralExpression): Value {
  const elements = node.elements.map((element) => evaluate(scope, element));
  if (elements.length === 0) return startingEmpty(scope.run.newTuple(elements));
  const isTuple =
    elements.length <= Math.max(LONGEST_TUPLE, scope.run.longestUnrolled) &&
    !node.elements.some(ts.isSpreadElement);
  return isTuple ? scope.run.newTuple(elements) : scope.run.newList(joinAll(elements));
}
