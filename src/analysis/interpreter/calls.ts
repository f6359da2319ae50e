// Finds what a call expression calls, and calls it.

import { ts } from "../../project/typescript.js";
import { unwrap } from "../source/syntax.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../values/heap.js";
import { changed, constant, join, MOST_OBJECTS, objectValue, stringOf, UNKNOWN } from "../values/value.js";
import { itemsOf } from "./builtins/items.js";
import { callBuiltInMethod } from "./builtins/methods.js";
import { amended, argument, type Call, newCall } from "./call.js";
import { construct, constructSuper } from "./classes.js";
import { ignoresOptions, methodIgnoresOptions, runsForValue } from "./demand.js";
import { evaluate } from "./expressions.js";
import { callClosure } from "./functions.js";
import { isOfInterest } from "./interest.js";
import type { Shortcut } from "./libraries.js";
import { elementsOf, findField, readField, readMember } from "./members.js";
import { requireModule } from "./modules.js";
import type { Scope } from "./scope.js";
import { catching } from "./statements.js";

/** Calls the function that is argument `index` of `call`, as the callee would. */
export function callBack(call: Call, index: number, args: readonly Value[], others?: Value): Value {
  const node = call.nodes[index] ?? call.node;
  return invoke(newCall(call.scope, node, args, NONE, others), argument(call, index));
}

export function isCallable(value: Value): boolean {
  return value.objects.some(isTarget);
}

export function evaluateCall(scope: Scope, node: ts.CallExpression): Value {
  const callee = unwrap(node.expression);
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return requireModule(prepare(scope, node), "*");
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return constructSuper(prepare(scope, node));
  return callExpression(scope, callee, (shortcut) => prepare(scope, node, shortcut));
}

export function evaluateTaggedTemplate(scope: Scope, node: ts.TaggedTemplateExpression): Value {
  return callExpression(scope, unwrap(node.tag), () => {
    const { template } = node;
    const spans = ts.isTemplateExpression(template) ? template.templateSpans : NONE;
    const literals = [
      ts.isTemplateExpression(template) ? template.head : template,
      ...spans.map((span) => span.literal),
    ];
    const strings = scope.run.newTuple(literals.map(({ text }) => constant(text)));
    const holes = spans.map((span) => span.expression);
    const args = [strings, ...holes.map((hole) => evaluate(scope, hole))];
    return amended(newCall(scope, node, args, [undefined, ...holes]), { isTagged: true });
  });
}

export function evaluateNew(scope: Scope, node: ts.NewExpression): Value {
  const callee = evaluate(scope, node.expression);
  return invoke(amended(prepare(scope, node, shortcutFor(scope, callee)), { isNew: true }), callee);
}

const skipOptions: Shortcut = (_, node) => (ts.isObjectLiteralExpression(unwrap(node)) ? UNKNOWN : undefined);

function shortcutFor(scope: Scope, callee: Value): Shortcut | undefined {
  return runsForValue(scope) && ignoresOptions(scope, callee) ? skipOptions : undefined;
}

function shortcutForMethod(scope: Scope, receiver: Value, name: string): Shortcut | undefined {
  const own = scope.run.libraries.shortcut(receiver, name);
  if (own) return own;
  return runsForValue(scope) && methodIgnoresOptions(scope, receiver, name) ? skipOptions : undefined;
}

function callExpression(
  scope: Scope,
  callee: ts.Expression,
  prepareCall: (shortcut?: Shortcut) => Call,
): Value {
  if (ts.isPropertyAccessExpression(callee)) {
    const borrowed = borrowedMethod(callee);
    if (borrowed !== undefined) {
      const call = prepareCall();
      const { args, nodes } = call;
      const rest =
        callee.name.text === "apply"
          ? applied(call, argument(call, 1))
          : { args: args.slice(1), nodes: nodes.slice(1) };
      return callMethod(amended(call, rest), args[0] ?? UNKNOWN, borrowed);
    }
    if (handlesRejection(callee)) {
      const { value, thrown } = catching(scope.run, () => evaluate(scope, callee.expression));
      return callMethod(amended(prepareCall(), { rejection: thrown }), value, callee.name.text);
    }
    const receiver = evaluate(scope, callee.expression);
    const call = prepareCall(shortcutForMethod(scope, receiver, callee.name.text));
    if (callee.expression.kind !== ts.SyntaxKind.SuperKeyword)
      return callMethod(call, receiver, callee.name.text);
    return invoke(amended(call, { self: scope.frame.self }), readMember(scope, receiver, callee.name.text));
  }
  if (ts.isElementAccessExpression(callee)) {
    const receiver = evaluate(scope, callee.expression);
    const key = evaluate(scope, callee.argumentExpression);
    const name = stringOf(key);
    if (name !== undefined) return callMethod(prepareCall(), receiver, name);
    const method = scope.run.libraries.readChosen(scope, receiver, key, callee);
    return invoke(amended(prepareCall(), { self: receiver }), method);
  }
  const target = evaluate(scope, callee);
  return invoke(prepareCall(shortcutFor(scope, target)), target);
}

/** The `slice` of `Array.prototype.slice.call` and `[].slice.call`. */
function borrowedMethod({ name, expression: method }: ts.PropertyAccessExpression): string | undefined {
  if ((name.text !== "call" && name.text !== "apply") || !ts.isPropertyAccessExpression(method))
    return undefined;
  const lender = method.expression;
  const isPrototype =
    ts.isPropertyAccessExpression(lender) &&
    lender.name.text === "prototype" &&
    ts.isIdentifier(lender.expression) &&
    /^(Array|String)$/.test(lender.expression.text);
  const isLiteral = ts.isArrayLiteralExpression(lender) || ts.isObjectLiteralExpression(unwrap(lender));
  return isPrototype || isLiteral || method.name.text === "push" ? method.name.text : undefined;
}

function applied({ scope }: Call, list: Value): Partial<Call> {
  return { args: tupleOf(list) ?? [elementsOf(scope, list)], nodes: NONE };
}

function handlesRejection({ name, parent }: ts.PropertyAccessExpression): boolean {
  return (
    name.text === "catch" ||
    (name.text === "then" && ts.isCallExpression(parent) && parent.arguments.length > 1)
  );
}

function prepare(scope: Scope, node: ts.CallExpression | ts.NewExpression, shortcut?: Shortcut): Call {
  const nodes = node.arguments ?? NONE;
  if (nodes.some(ts.isSpreadElement)) return prepareSpread(scope, node, nodes);
  const args = new Array<Value>(nodes.length);
  for (let at = 0; at < nodes.length; at++)
    args[at] = shortcut?.(scope, nodes[at]!) ?? evaluate(scope, nodes[at]!);
  return newCall(scope, node, args, nodes);
}

function prepareSpread(scope: Scope, node: ts.Node, written: readonly ts.Expression[]): Call {
  const args: Value[] = [];
  const nodes: ts.Node[] = [];
  let others: Value | undefined;
  for (const given of written) {
    const isSpread = ts.isSpreadElement(given);
    const value = evaluate(scope, isSpread ? given.expression : given);
    const tuple = isSpread ? tupleOf(value) : [value];
    const values = tuple ?? [elementsOf(scope, value, given)];
    if (!tuple || others) others = values.reduce(join, others ?? NOTHING);
    for (const one of values) {
      args.push(others ?? one);
      nodes.push(given);
    }
  }
  return newCall(scope, node, args, nodes, others);
}

/** The elements of a list whose every position is known. */
export function tupleOf(value: Value): Value[] | undefined {
  const [list] = value.objects;
  if (value.objects.length !== 1 || value.varies || list?.kind !== "list" || list.restValue !== NOTHING)
    return undefined;
  return [...(list.fields?.values() ?? NONE)].map((cell) => cell.value);
}

/** What `list.at(index)` gives, if the list's length is known. */
export function itemAt({ run }: Scope, list: Value, index: number): Value | undefined {
  const [object] = list.objects;
  // Another request may have changed a list that is older than this one.
  if (!object || object.escaped || object.isResized || object.born < run.entryTime) return undefined;
  const item = tupleOf(list)?.at(index);
  return item && run.flow.settle(item);
}

/** A list that is short enough to take element by element, which keeps their order and tells them apart. */
export function shortTupleOf({ run }: Scope, value: Value): readonly Value[] | undefined {
  if (value.objects[0]?.escaped) return undefined;
  const items = tupleOf(value);
  return items && items.length > 0 && items.length <= run.longestUnrolled ? items : itemsOf(value);
}

export function callMethod(call: Call, receiver: Value, name: string): Value {
  if (!call.scope.run.flow.live) return NOTHING;
  const { objects } = receiver;
  if (objects.length === 0) return callBuiltInMethod(onReceiver(call, receiver), name, undefined);
  if (objects.length > 1 || receiver.taints.length > 0 || receiver.unknown)
    return callEachMethod(call, receiver, name);
  return callMethodOf(call, objects[0]!, objectValue(objects[0]!), name);
}

function callEachMethod(call: Call, receiver: Value, name: string): Value {
  // One call serves all the lists, since a callback would otherwise run for each of them.
  const lists = receiver.objects.filter((object) => object.kind === "list");
  const receivers = receiver.objects.filter((object) => object.kind !== "list" || object === lists[0]);
  const branches = receivers.map((object) => (): Value => {
    const self = object.kind === "list" ? changed(NOTHING, { objects: lists }) : objectValue(object);
    return callMethodOf(call, object, self, name);
  });
  if (receiver.taints.length > 0) {
    branches.push(() =>
      callBuiltInMethod(onReceiver(call, changed(receiver, { objects: NONE })), name, undefined),
    );
  } else if (receiver.unknown) {
    branches.push(() => UNKNOWN);
  }
  return branches.length === 1 ? branches[0]!() : call.scope.run.flow.fork(branches);
}

function callMethodOf(call: Call, object: HeapObject, self: Value, name: string): Value {
  const isOwn = object.library ? !isFunctionMethod(object, name) : findField(object, name) !== undefined;
  if (!isOwn) return callBuiltInMethod(onReceiver(call, self), name, object);
  return invoke(onReceiver(call, self), readField(call.scope, object, name, call.node));
}

function onReceiver({ scope, node, args, nodes, others, isTagged, rejection }: Call, self: Value): Call {
  const call = newCall(scope, node, args, nodes, others, self);
  return isTagged || rejection ? amended(call, { isTagged, rejection }) : call;
}

const FUNCTION_METHODS: ReadonlySet<string> = new Set(["call", "apply", "bind", "then", "catch", "finally"]);

function isFunctionMethod(object: HeapObject, name: string): boolean {
  return FUNCTION_METHODS.has(name) && !object.fields?.has(name);
}

export function invoke(call: Call, callee: Value): Value {
  if (!call.scope.run.flow.live) return NOTHING;
  const { objects } = callee;
  const targets = objects.every(isTarget) ? objects : objects.filter(isTarget);
  if (targets.length === 0) return callUnseen(call);
  const result = targets.length === 1 ? invokeObject(call, targets[0]!) : invokeEach(call, targets);
  return callee.unknown ? join(result, UNKNOWN) : result;
}

function isTarget(object: HeapObject): boolean {
  return object.isFunction || object.library !== undefined;
}

function invokeEach(call: Call, targets: readonly HeapObject[]): Value {
  if (targets.length === MOST_OBJECTS && isOfInterest(call))
    call.scope.run.crowded.push(call.scope.site(call.node));
  return call.scope.run.flow.fork(targets.map((target) => () => invokeObject(call, target)));
}

function invokeObject(call: Call, target: HeapObject): Value {
  // A function that the user has modelled keeps its body, for the check of its own file.
  if (target.native && !(target.closure && call.isEntry)) return target.native(call);
  if (target.classInfo) return construct(call, target.classInfo);
  if (!target.closure) return call.scope.run.libraries.call(call, target);
  if (!call.isNew) return callClosure(call, target.closure);

  const instance = call.scope.run.newObject();
  instance.prototype = findField(target, "prototype")?.objects[0];
  const result = callClosure(amended(call, { self: objectValue(instance) }), target.closure);
  return result.objects.length > 0 ? result : objectValue(instance);
}

/** Code out of sight may call the functions that it is given and change the objects. */
export function callUnknown(call: Call): Value {
  const { run } = call.scope;
  for (let index = 0; index < call.args.length; index++) {
    const { objects } = call.args[index]!;
    for (let at = 0; at < objects.length; at++) {
      const object = objects[at]!;
      object.escaped = true;
      // Another file's callback that no input is near is checked with that file.
      const isIdle = (run.loading || run.idleDepth > 0) && object.closure?.scope.file !== run.file;
      if (!isIdle && (object.closure ?? object.wraps?.objects[0]?.closure ?? run.libraries.isSink(object)))
        callFromOutside(call.scope, call.nodes[index] ?? call.node, object);
    }
  }
  return UNKNOWN;
}

/** The same, for a call whose result matters. */
export function callUnseen(call: Call, method?: string): Value {
  return call.scope.run.libraries.unseen(call, method);
}

function callFromOutside(scope: Scope, node: ts.Node, callback: HeapObject): void {
  const call = newCall(scope, node, NONE, NONE, UNKNOWN, UNKNOWN);
  scope.run.flow.maybe(() => invoke(call, objectValue(callback)));
}
