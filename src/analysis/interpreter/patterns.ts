// Gives values to names: declarations, parameters, assignments and destructuring.

import { ts } from "../../project/typescript.js";
import { unwrap, writtenName } from "../source/syntax.js";
import { NOTHING, type Value } from "../values/heap.js";
import { derived } from "../values/taint.js";
import {
  changed,
  freshUnknown,
  join,
  kindsOf,
  loosened,
  mapTaints,
  objectValue,
  UNDEFINED,
  UNKNOWN,
  withStep,
} from "../values/value.js";
import { globalValue } from "./builtins/globals.js";
import { evaluate, keyOf } from "./expressions.js";
import { elementsOf, readKey, readMember } from "./members.js";
import type { Scope } from "./scope.js";
import { copyFields, writeKey } from "./writes.js";

export function readVariable(scope: Scope, name: string): Value {
  const owner = scope.ownerOf(name);
  const cell = owner?.variables?.get(name);
  if (!owner || !cell) return globalValue(scope, name);
  if (cell.value === NOTHING) return UNKNOWN;
  const value = scope.run.flow.settle(cell.value);
  return cell.reassignable && owner.frame !== scope.frame ? loosened(value) : value;
}

export function setVariable(scope: Scope, name: string, value: Value): void {
  const cell = scope.ownerOf(name)?.variables?.get(name);
  // Assigning to an undeclared name makes a global.
  if (!cell) scope.module.scope.declare(name, value).reassignable = true;
  else if (cell.value === NOTHING && !cell.reassignable) cell.value = value;
  else {
    if (cell.born === 0 && kindsOf(value) & ~kindsOf(cell.value)) scope.run.summaries.clear();
    scope.run.summaries.noteWrite(cell.born, value);
    scope.run.flow.write(cell, value);
  }
}

function stored(scope: Scope, name: ts.Identifier, value: Value): Value {
  // A copy of its own lets a guard say something about this unknown value and no other.
  if (value === UNKNOWN) return freshUnknown();
  // A guard on `a || b` says nothing about the one that was not taken.
  const own = value.taints.length > 1 ? mapTaints(value, (taint) => derived(taint, taint.kinds)) : value;
  return withStep(own, "assigned", scope.site(name));
}

/** With `declares`, the names are new in `scope`; without, they were hoisted. */
export function bind(scope: Scope, name: ts.BindingName, value: Value, declares = false): void {
  if (ts.isIdentifier(name)) {
    if (declares) scope.declare(name.text, value === UNKNOWN ? freshUnknown() : value);
    else setVariable(scope, name.text, stored(scope, name, value));
    return;
  }
  const taken: string[] = [];
  for (const [index, element] of name.elements.entries()) {
    if (!ts.isBindingElement(element)) continue;
    const isRest = element.dotDotDotToken !== undefined;
    const part = ts.isArrayBindingPattern(name)
      ? listPart(scope, value, index, isRest, element)
      : recordPart(
          scope,
          value,
          isRest ? undefined : (element.propertyName ?? (element.name as ts.Identifier)),
          taken,
        );
    bind(scope, element.name, withDefault(scope, part, element.initializer), declares);
  }
}

export function withDefault(scope: Scope, value: Value, initializer: ts.Expression | undefined): Value {
  if (!initializer || (!value.varies && !value.constants.includes(undefined))) return value;
  const given = changed(value, { constants: value.constants.filter((primitive) => primitive !== undefined) });
  const isMissing = !given.varies && given.constants.length === 0 && given.objects.length === 0;
  if (isMissing) return evaluate(scope, initializer);
  return join(
    given,
    scope.run.flow.maybe(() => evaluate(scope, initializer)),
  );
}

function listPart(scope: Scope, list: Value, index: number, isRest: boolean, node: ts.Node): Value {
  if (isRest) return scope.run.newList(elementsOf(scope, list, node));
  const isIndexed = list.objects.every((object) => object.kind === "list" && !object.library);
  return isIndexed ? readMember(scope, list, String(index), node) : elementsOf(scope, list, node);
}

/** Without a name, gives the fields that are not yet `taken`. */
function recordPart(scope: Scope, record: Value, name: ts.PropertyName | undefined, taken: string[]): Value {
  if (!name) {
    if (record.objects.some((object) => object.library ?? object.lookup)) return record;
    const rest = scope.run.newObject();
    copyFields(scope, rest, record);
    for (const key of taken) rest.define(key, UNDEFINED);
    return objectValue(rest);
  }
  const key = writtenName(name);
  if (key === undefined) return readKey(scope, record, keyOf(scope, name), name);
  taken.push(key);
  return readMember(scope, record, key, name);
}

export function assign(
  scope: Scope,
  wrapped: ts.Expression,
  value: Value,
  valueNode: ts.Node = wrapped,
): void {
  const target = unwrap(wrapped);
  if (ts.isIdentifier(target)) {
    setVariable(scope, target.text, stored(scope, target, value));
  } else if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)) {
    const holder = evaluate(scope, target.expression);
    const key = ts.isPropertyAccessExpression(target)
      ? keyOf(scope, target.name)
      : evaluate(scope, target.argumentExpression);
    const replacement = writeKey(scope, holder, key, value, { target, value: valueNode });
    if (replacement) replace(scope, target.expression, replacement);
  } else if (ts.isBinaryExpression(target)) {
    assign(scope, target.left, withDefault(scope, value, target.right));
  } else if (ts.isArrayLiteralExpression(target)) {
    for (const [index, element] of target.elements.entries()) {
      const isRest = ts.isSpreadElement(element);
      assign(scope, isRest ? element.expression : element, listPart(scope, value, index, isRest, element));
    }
  } else if (ts.isObjectLiteralExpression(target)) {
    const taken: string[] = [];
    for (const property of target.properties) {
      const part = recordPart(scope, value, property.name, taken);
      if (ts.isSpreadAssignment(property)) assign(scope, property.expression, part);
      else if (ts.isPropertyAssignment(property)) assign(scope, property.initializer, part);
      else if (ts.isShorthandPropertyAssignment(property)) {
        assign(scope, property.name, withDefault(scope, part, property.objectAssignmentInitializer));
      }
    }
  }
}

/** Puts a better description of the same object where it was read from, if that is a plain path. */
export function replace(scope: Scope, wrapped: ts.Expression, value: Value): void {
  const node = unwrap(wrapped);
  if (ts.isIdentifier(node)) {
    if (scope.ownerOf(node.text)) setVariable(scope, node.text, value);
    return;
  }
  let root = node;
  while (ts.isPropertyAccessExpression(root)) root = unwrap(root.expression);
  if (root === node || !(ts.isIdentifier(root) || root.kind === ts.SyntaxKind.ThisKeyword)) return;
  const { expression, name } = node as ts.PropertyAccessExpression;
  const replacement = writeKey(scope, evaluate(scope, expression), keyOf(scope, name), value);
  if (replacement) replace(scope, expression, replacement);
}
