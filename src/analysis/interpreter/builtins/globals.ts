// The global functions that move data between objects. Those that data can describe are in the models.

import type { ts } from "ts-morph";
import { propertyNode } from "../../source/syntax.js";
import { proofsAbout } from "../../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../../values/heap.js";
import * as Kind from "../../values/kinds.js";
import { withKinds } from "../../values/taint.js";
import { asJson, concatenate, decoded, stringified, textFrom } from "../../values/text.js";
import {
  changed,
  CLEAN,
  constant,
  freshKindsOf,
  isSingle,
  join,
  joinAll,
  mapTaints,
  objectValue,
  stringOf,
  UNDEFINED,
  UNKNOWN,
} from "../../values/value.js";
import { young } from "../../values/young.js";
import { amended, argument, type Call, newCall } from "../call.js";
import { callBack, callMethod, callUnknown, invoke } from "../calls.js";
import { regexValue } from "../expressions.js";
import { elementsOf, entriesOf, keysOf, ownField, readKey, readMember, valuesOf } from "../members.js";
import { apart, requireModule } from "../modules.js";
import { replace } from "../patterns.js";
import type { Scope } from "../scope.js";
import { throwValue } from "../statements.js";
import { addUnderUnknownKey, copyFields, writeKey } from "../writes.js";
import { membershipProofs, negate, test } from "./comparisons.js";
import { fieldsApart, itemsOf, listOfItems } from "./items.js";
import { interpolate } from "./joining.js";
import { serialised } from "./json.js";
import { type Method, methodTable, orUnknown } from "./method-table.js";
import { allSettled, newPromise, reject, withResolvers } from "./promises.js";
import { parsed } from "./strings.js";
import { newUrl, queryObject } from "./urls.js";

const first = (call: Call): Value => argument(call, 0);

/** `Number(text)`. Unlike `parseInt`, it gives NaN unless the whole text is a number. */
export function numberFrom(text: Value): Value {
  const numeric = proofsAbout(text);
  return numeric.length === 0 ? CLEAN : changed(CLEAN, { facts: { truthy: numeric, falsy: NONE, numeric } });
}

const isNumber = (call: Call): Value =>
  test([...proofsAbout(first(call)), ...(first(call).facts?.numeric ?? NONE)]);

/** `Object.assign(target, ...sources)`, and lodash's kin. */
export function mergeObjects(call: Call): Value {
  const [given = UNKNOWN, ...sources] = call.args;
  const isKnown = given.objects.length > 0;
  const target = isKnown ? given : objectValue(call.scope.run.newObject());
  for (const object of target.objects) {
    if (object.library) for (const source of sources) assignEach(call, object, source);
    for (const source of isKnown ? sources : call.args) copyFields(call.scope, object, source);
  }
  if (!isKnown && call.nodes[0]) replace(call.scope, call.nodes[0] as ts.Expression, target);
  return target;
}

/** Assigning to a library's object may do more than store the value, as with Koa's `body`. */
function assignEach(call: Call, target: HeapObject, source: Value): void {
  for (const [key, { value }] of source.objects[0]?.fields ?? NONE) {
    const node = propertyNode(call.nodes[call.args.indexOf(source)] ?? call.node, key);
    call.scope.run.libraries.assign(amended(call, { args: [value], nodes: [node] }), target, key);
  }
}

function fromEntries(call: Call, kind: HeapObject["kind"], entries: Value): Value {
  const { scope } = call;
  const object = scope.run.newObject(kind);
  const [list] = entries.objects;
  const isListed = entries.objects.length === 1 && list!.kind === "list" && list!.restValue === NOTHING;
  const pairs = isListed
    ? [...(list!.fields?.values() ?? NONE)].map((cell) => cell.value)
    : (itemsOf(entries) ?? [elementsOf(scope, entries, call.node)]);
  for (const pair of call.args.length > 0 ? pairs : NONE) {
    const [key, value] = [readMember(scope, pair, "0"), readMember(scope, pair, "1")];
    if (isSingle(key)) object.define(String(key.constants[0]), value);
    else writeKey(scope, objectValue(object), key, value);
  }
  return objectValue(object);
}

function groupBy(call: Call, kind: HeapObject["kind"]): Value {
  const { scope } = call;
  const item = orUnknown(elementsOf(scope, first(call), call.node));
  const key = scope.run.flow.maybe(() => callBack(call, 1, [item, CLEAN]));
  const groups = scope.run.newObject(kind);
  addUnderUnknownKey(scope, groups, key, scope.run.newList(item));
  return objectValue(groups);
}

function defineProperty(call: Call): Value {
  const { scope } = call;
  const descriptor = argument(call, 2);
  const getter = ownField(descriptor, "get");
  const read = (inner: Call): Value => invoke(inner, getter!);
  const value = getter ? scope.run.newFunction(read) : join(readMember(scope, descriptor, "value"), UNKNOWN);
  if (getter) value.objects[0]!.isGetter = true;
  writeKey(scope, first(call), argument(call, 1), value);
  return first(call);
}

export function newError(call: Call, given: Value = first(call)): Value {
  const message = stringified(given);
  const toString = call.scope.run.newFunction(() => message);
  return call.scope.run.newRecord({ message, stack: message, name: CLEAN, toString });
}

/** For a function whose errors quote what it was given. */
export function mayThrowQuoting(call: Call, given: Value): void {
  const { run } = call.scope;
  if (run.catcher && freshKindsOf(given) & Kind.TEXT)
    run.flow.maybe(() => throwValue(run, newError(call, textFrom(given, Kind.SECRET))));
}

const FUNCTIONS = methodTable({
  require: (call) => requireModule(call, "="),
  String: (call) =>
    first(call).objects.length > 0
      ? stringified(first(call))
      : callMethod(amended(call, { args: NONE }), first(call), "toString"),
  "String.raw": (call) => interpolate(call, (hole) => textFrom(hole)),
  Number: (call) => numberFrom(first(call)),
  Boolean: (call) => negate(negate(first(call))),
  "isFinite Number.isFinite Number.isInteger Number.isSafeInteger": isNumber,
  isNaN: (call) => negate(isNumber(call)),
  "Number.isNaN": (call) => test(NONE, first(call).facts?.numeric ?? NONE),
  "parseInt parseFloat Number.parseInt Number.parseFloat BigInt Symbol Array.isArray Object.is Date.now Date.parse Date URL.canParse Buffer.byteLength Buffer.isBuffer":
    () => CLEAN,
  RegExp(call) {
    const pattern = stringOf(first(call)) ?? first(call).objects[0]?.regex?.pattern;
    return pattern === undefined ? UNKNOWN : regexValue(call.scope, pattern, stringOf(call.args[1]) ?? "");
  },
  "JSON.stringify"(call) {
    callUnknown(amended(call, { args: call.args.slice(1) }));
    // JSON never starts with `<`, which is all that the brace stands for.
    return concatenate(constant("{"), asJson(serialised(call), call.scope.site(call.node)));
  },
  "JSON.parse": (call) => (mayThrowQuoting(call, first(call)), join(parsed(first(call)), UNKNOWN)),
  "structuredClone Object Object.freeze Object.seal Object.preventExtensions Promise.resolve Promise.all Proxy":
    first,
  "Object.assign": mergeObjects,
  "Object.keys Object.getOwnPropertyNames Reflect.ownKeys"(call) {
    const names = fieldsApart(call.scope, first(call))?.map(([name]) => name);
    const keys = names ? listOfItems(call.scope.run, names) : call.scope.run.newList(keysOf(first(call)));
    if (first(call).objects.length === 1) keys.objects[0]!.size = first(call).objects[0]!.size;
    return keys;
  },
  "Object.values": (call) => call.scope.run.newList(valuesOf(call.scope, first(call))),
  "Object.entries"(call) {
    const { run } = call.scope;
    const pairs = fieldsApart(call.scope, first(call))?.map((pair) => run.newTuple(pair));
    return pairs ? listOfItems(run, pairs) : run.newList(entriesOf(call.scope, first(call)));
  },
  "Object.fromEntries": (call) => fromEntries(call, "record", first(call)),
  "Object.hasOwn Reflect.has": (call) => membershipProofs(first(call), argument(call, 1), "keys"),
  "Object.prototype.hasOwnProperty": (call) => membershipProofs(call.self ?? UNKNOWN, first(call), "keys"),
  "Object.create"(call) {
    const object = call.scope.run.newObject();
    object.prototype = first(call).objects[0];
    if (first(call).constants.includes(null)) object.define("__proto__", constant(null));
    return objectValue(object);
  },
  "Object.defineProperty Reflect.defineProperty": defineProperty,
  "Reflect.get": (call) => readKey(call.scope, first(call), argument(call, 1), call.node),
  "Reflect.set": (call) => (writeKey(call.scope, first(call), argument(call, 1), argument(call, 2)), CLEAN),
  "Array Array.of": (call) => call.scope.run.newList(joinAll(call.args)),
  "Array.from Array.fromAsync Iterator.from Set WeakSet"(call) {
    const list = call.scope.run.newList(
      call.args.length > 0 ? elementsOf(call.scope, first(call), call.node) : NOTHING,
    );
    return call.args.length > 1
      ? callMethod(amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) }), list, "map")
      : list;
  },
  "Map WeakMap": (call) => fromEntries(call, "map", first(call)),
  URLSearchParams: (call) => queryObject(call, first(call)),
  "URL URL.parse": newUrl,
  Promise: newPromise,
  "Promise.withResolvers": withResolvers,
  "Promise.try": (call) => callBack(call, 0, call.args.slice(1)),
  "Promise.reject": reject,
  "Promise.race Promise.any": (call) => orUnknown(elementsOf(call.scope, first(call))),
  "Promise.allSettled": allSettled,
  "Object.groupBy": (call) => groupBy(call, "record"),
  "Map.groupBy": (call) => groupBy(call, "map"),
  "Error TypeError RangeError SyntaxError": (call) => newError(call),
  "setTimeout setInterval setImmediate queueMicrotask"(call) {
    const args = call.args.slice(
      call.args.length > 1 && typeof call.args[1]!.constants[0] === "number" ? 2 : 1,
    );
    call.scope.run.flow.maybe(() =>
      invoke(newCall(call.scope, call.nodes[0] ?? call.node, args, NONE), first(call)),
    );
    return CLEAN;
  },
  "Buffer Buffer.from Buffer.concat"(call) {
    const isEncoded = /^(hex|base64(url)?)$/.test(stringOf(call.args[1]) ?? "");
    const text = isEncoded ? decoded(first(call), call.scope.site(call.node)) : textFrom(first(call));
    return mapTaints(text, (taint) => withKinds(taint, taint.kinds | Kind.BINARY));
  },
});

/** The names that have something of the table's under them. */
const NAMESPACES: ReadonlySet<string> = new Set(
  [...FUNCTIONS.keys()].flatMap((path) =>
    path.split(".").map((_, at, parts) => parts.slice(0, at + 1).join(".")),
  ),
);

function builtIn(scope: Scope, path: string): Value {
  const object = apart(scope.run, () => scope.run.newObject());
  const method: Method | undefined = FUNCTIONS.get(path);
  if (method) object.native = young((call) => method(call, UNKNOWN));
  object.lookup = young((key) =>
    NAMESPACES.has(`${path}.${key}`)
      ? builtIn(scope, `${path}.${key}`)
      : /^(call|apply|bind)$/.test(key)
        ? undefined
        : UNKNOWN,
  );
  return objectValue(object);
}

export function globalValue(scope: Scope, name: string): Value {
  const { run, module } = scope;
  if (name === "undefined") return UNDEFINED;
  if (name === "module") return objectValue(module.commonJs);
  if (name === "exports") return module.commonJs.fields!.get("exports")!.value;
  if (name === "NaN" || name === "Infinity") return CLEAN;
  if (name === "__dirname" || name === "__filename") return placeOf(scope, name.slice(2))!;
  if (name === "import.meta") return importMeta(scope);
  const assigned = run.globals?.fields?.get(name);
  if (assigned) return assigned.value;

  let value = run.builtIns.get(name);
  if (!value) {
    if (NAMESPACES.has(name)) value = builtIn(scope, name);
    else if (name === "globalThis" || name === "global") value = globalObject(scope);
    else value = run.libraries.global(scope, name) ?? UNKNOWN;
    run.builtIns.set(name, value);
  }
  return value;
}

function globalObject(scope: Scope): Value {
  const object = (scope.run.globals ??= apart(scope.run, () => scope.run.newObject()));
  object.lookup = young((key) => globalValue(scope, key));
  return objectValue(object);
}

/** A file knows where it is, and may name its imports from there. */
function placeOf({ file }: Scope, name: string): Value | undefined {
  return name === "dirname"
    ? constant(file.directory)
    : name === "filename"
      ? constant(file.path)
      : undefined;
}

function importMeta(scope: Scope): Value {
  const shared = scope.run.libraries.global(scope, "import.meta") ?? UNKNOWN;
  const object = scope.run.newObject();
  object.lookup = young((key) => placeOf(scope, key) ?? readMember(scope, shared, key));
  return objectValue(object);
}
