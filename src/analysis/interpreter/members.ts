// Reads fields, elements and keys.

import type { ts } from "ts-morph";
import { proofsAbout, withFacts } from "../values/flow.js";
import { type HeapObject, NONE, NOTHING, type Value } from "../values/heap.js";
import * as Kind from "../values/kinds.js";
import { fieldOf, isUnread, keyOfInput, readAt, type Site, type Taint } from "../values/taint.js";
import {
  changed,
  CLEAN,
  constant,
  freshKindsOf,
  freshUnknown,
  join,
  joinAll,
  kindsOf,
  loosened,
  mapped,
  mapTaints,
  objectValue,
  tainted,
  UNDEFINED,
  UNKNOWN,
} from "../values/value.js";
import { unlessCharacter } from "./builtins/comparisons.js";
import { newCall } from "./call.js";
import { invoke } from "./calls.js";
import type { Scope } from "./scope.js";

/** Numbers, whatever they are read from. */
const SIZES: ReadonlySet<string> = new Set(["length", "size", "byteLength"]);

export function readMember(scope: Scope, holder: Value, key: string, node?: ts.Node): Value {
  let result = primitiveMember(scope, holder, key, node);
  for (let at = 0; at < holder.objects.length; at++)
    result = join(result, readField(scope, holder.objects[at]!, key, node));
  return scope.run.flow.settle(result);
}

/** A member of the part of `holder` that is no known object. */
function primitiveMember(
  scope: Scope,
  holder: Value,
  key: string | undefined,
  node: ts.Node | undefined,
): Value {
  if (holder.taints.length === 0 && !holder.unknown) {
    if (holder.objects.length > 0) return NOTHING;
    return holder.varies || holder.constants.some((primitive) => primitive != null) ? CLEAN : UNDEFINED;
  }
  if (key !== undefined && SIZES.has(key) && !(kindsOf(holder) & Kind.STRUCTURED)) return CLEAN;
  if (holder.taints.length === 0)
    return key !== undefined && scope.file.usesSafe ? unknownField(holder, key) : UNKNOWN;
  const fields = fieldsOf(holder.taints, key, node && scope.site(node));
  return tainted(fields, holder.unknown || (kindsOf(holder) & Kind.ENVIRONMENT) !== 0);
}

function fieldsOf(
  taints: readonly Taint[],
  key: string | undefined,
  site: Site | undefined,
): readonly Taint[] {
  return mapped(taints, (taint) => fieldOf(taint, key, site));
}

const unknownFields = new WeakMap<Value, Map<string, Value>>();

/** The same value at every read, so that a guard on `user.name` holds for the next `user.name`. */
function unknownField(holder: Value, key: string): Value {
  if (holder === UNKNOWN) return UNKNOWN;
  const fields = unknownFields.get(holder) ?? new Map<string, Value>();
  if (!fields.has(key)) unknownFields.set(holder, fields.set(key, freshUnknown()));
  return fields.get(key)!;
}

/** A field that the object or one of its prototypes has, as it is stored. */
export function findField(object: HeapObject, key: string): Value | undefined {
  for (let holder: HeapObject | undefined = object; holder; holder = holder.prototype) {
    const cell = holder.fields?.get(key);
    if (cell) return cell.value;
    const found = holder.lookup?.(key);
    if (found) return (holder.fields?.get(key) ?? holder.define(key, found)).value;
  }
  return undefined;
}

/** The field of any of the value's objects that has it. */
export function ownField(holder: Value, key: string): Value | undefined {
  const found = holder.objects.flatMap((object) => object.fields?.get(key)?.value ?? []);
  return found.length > 0 ? joinAll(found) : undefined;
}

export function readField(scope: Scope, object: HeapObject, key: string, node?: ts.Node): Value {
  const { run } = scope;
  if (object.kind !== "record" && SIZES.has(key)) return sizeOf(object);
  let value =
    findField(object, key) ??
    (object.library ? run.libraries.member(run, object, key) : missingField(scope, object, key, node));
  if (node && value.objects[0]?.isGetter) {
    value = invoke(newCall(scope, node, NONE, NONE, undefined, objectValue(object)), value);
  }
  if (node && value.taints.length > 0) value = firstReadAt(value, scope.site(node));
  if (object.madeUnder && !value.varies) value = withFacts(value, object.madeUnder);
  const mayHaveChanged = object.escaped || object.born < run.entryTime;
  return mayHaveChanged && value.objects.length === 0 ? loosened(value) : value;
}

function firstReadAt(value: Value, site: Site): Value {
  if (!value.taints.some(isUnread)) return value;
  return mapTaints(value, (taint) => (isUnread(taint) ? readAt(taint, site) : taint));
}

function sizeOf({ size }: HeapObject): Value {
  const facts = size?.value.facts;
  return facts
    ? changed(CLEAN, { facts: { truthy: facts.truthy, falsy: facts.falsy, isCount: true } })
    : CLEAN;
}

export function missingField(
  scope: Scope,
  object: HeapObject,
  key: string | undefined,
  node?: ts.Node,
): Value {
  const rest = object.restValue;
  if (rest === NOTHING) return object.prototype || object.isFunction ? UNKNOWN : UNDEFINED;
  // A regex's match is a list too.
  if (object.kind === "list" && key !== undefined && !/^(\d+|groups|input)$/.test(key)) return UNKNOWN;
  const site = node && scope.site(node);
  return loosened(mapTaints(rest, (taint) => fieldOf(taint, key, site)));
}

/** The names that a key may be, if they are all known. */
export function namesOf(key: Value): string[] | undefined {
  const isKnown = !key.varies && key.objects.length === 0 && key.constants.length > 0;
  return isKnown ? key.constants.map(String) : undefined;
}

/** `holder[key]`. What a table holds is the author's, whoever chose the key. */
export function readKey(scope: Scope, holder: Value, key: Value, node?: ts.Node): Value {
  const names = namesOf(key);
  if (names) return joinAll(names.map((name) => readMember(scope, holder, name, node)));
  let result = primitiveMember(scope, holder, undefined, node);
  for (const object of holder.objects) result = join(result, anyField(scope, object, node));
  result = loosened(scope.run.flow.settle(result));
  if (freshKindsOf(holder) & Kind.UNTRUSTED || (key.taints.length === 0 && !key.unknown)) return result;
  // Finding an entry shows that the key is one of the table's own, unless visitors fill the table.
  const isOpen = holder.objects.some((object) => object.keysValue.taints.length > 0);
  const entities = [..."<\"'"].filter((character) =>
    holder.objects.some((table) => table.fields?.has(character)),
  );
  return isOpen
    ? result
    : changed(result, { facts: { truthy: proofsAbout(key), falsy: unlessCharacter(key, entities) } });
}

function anyField(scope: Scope, object: HeapObject, node: ts.Node | undefined): Value {
  let all = object.isOpaque ? UNKNOWN : NOTHING;
  if (object.library) return all;
  for (const cell of object.allFields().values()) all = join(all, cell.value);
  return object.restValue === NOTHING ? all : join(all, missingField(scope, object, undefined, node));
}

/** What iterating over the value gives. */
export function elementsOf(scope: Scope, value: Value, node?: ts.Node): Value {
  const isText = value.objects.length === 0 || value.unknown || value.taints.length > 0;
  let all = isText ? primitiveMember(scope, value, undefined, undefined) : NOTHING;
  for (const object of value.objects) {
    const yields = object.library && scope.run.libraries.elements(scope, object, node);
    if (yields) all = join(all, yields);
    else if (object.kind === "map") all = join(all, entriesOf(scope, objectValue(object)));
    else all = join(all, anyField(scope, object, undefined));
  }
  return scope.run.flow.settle(all);
}

/** What `Object.values` holds. */
export function valuesOf(scope: Scope, value: Value): Value {
  const ofObjects = value.objects.map((object) => anyField(scope, object, undefined));
  return scope.run.flow.settle(joinAll([primitiveMember(scope, value, undefined, undefined), ...ofObjects]));
}

export function keysOf(value: Value): Value {
  const taints = value.taints.map(keyOfInput);
  let all = taints.length > 0 || value.unknown ? tainted(taints, value.unknown) : NOTHING;
  for (const object of value.objects) {
    if (object.kind === "list") all = join(all, CLEAN);
    else if (object.isOpaque) all = join(all, UNKNOWN);
    else
      all = joinAll([
        all,
        keysOf(changed(object.keysValue, { objects: NONE })),
        ...[...object.allFields().keys()].map(constant),
      ]);
  }
  return all === NOTHING ? CLEAN : all;
}

/** A `[key, value]` pair that stands for all of them. */
export function entriesOf(scope: Scope, value: Value): Value {
  return scope.run.newTuple([keysOf(value), valuesOf(scope, value)]);
}
