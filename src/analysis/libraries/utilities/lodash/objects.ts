// lodash's functions on records.

import type { ts } from "ts-morph";
import { membershipProofs } from "../../../interpreter/builtins/comparisons.js";
import { argument, type Call } from "../../../interpreter/call.js";
import { tupleOf } from "../../../interpreter/calls.js";
import { elementsOf, readKey } from "../../../interpreter/members.js";
import { replace } from "../../../interpreter/patterns.js";
import type { Scope } from "../../../interpreter/scope.js";
import { copyFields, writeKey } from "../../../interpreter/writes.js";
import { NONE, type Value } from "../../../values/heap.js";
import { CLEAN, constant, join, objectValue, UNDEFINED, UNKNOWN } from "../../../values/value.js";
import { anyItem, applyIteratee, keysInPath, pairsIn, readPath } from "./iteratees.js";

const DEEPEST_CLONE = 3;

export function get(call: Call): Value {
  const path = argument(call, 1);
  const found = join(readPath(call.scope, argument(call, 0), path), argument(call, 2));
  // A path that is not known may go deeper than one key.
  return path.varies ? join(found, UNKNOWN) : found;
}

export function has(call: Call): Value {
  const keys = keysInPath(argument(call, 1));
  const holder = keys.slice(0, -1).reduce((value, key) => readKey(call.scope, value, key), argument(call, 0));
  return membershipProofs(holder, keys.at(-1) ?? CLEAN, "keys");
}

/** Gives the holder, or the object that stands for it from now on. */
function writePath(scope: Scope, holder: Value, [key, ...deeper]: readonly Value[], value: Value): Value {
  if (!key) return value;
  const child = readKey(scope, holder, key);
  const isMissing = deeper.length > 0 && child.objects.length === 0 && child.taints.length === 0;
  const written = writePath(scope, isMissing ? copyOf(scope, child) : child, deeper, value);
  return writeKey(scope, holder, key, written) ?? holder;
}

/** `set(object, path, value)`, and `unset(object, path)`. */
export function set(call: Call): Value {
  const { scope } = call;
  const holder = argument(call, 0);
  const written = writePath(scope, holder, keysInPath(argument(call, 1)), argument(call, 2));
  if (written !== holder && call.nodes[0]) replace(scope, call.nodes[0] as ts.Expression, written);
  return written;
}

function copyOf(scope: Scope, record: Value): Value {
  const copy = scope.run.newObject();
  copyFields(scope, copy, record);
  return objectValue(copy);
}

function cloneOf(scope: Scope, value: Value, depth: number): Value {
  const object = value.objects.length === 1 && value.taints.length === 0 ? value.objects[0] : undefined;
  const isPlain = object?.kind === "record" && !object.prototype && !object.isOpaque && !object.isFunction;
  if (!isPlain || object.regex || depth === DEEPEST_CLONE) return value;
  const copy = copyOf(scope, value);
  for (const [key, cell] of copy.objects[0]!.fields ?? NONE)
    copy.objects[0]!.define(key, cloneOf(scope, cell.value, depth + 1));
  return copy;
}

/** What is then written to the copy must not show in the original. */
export const clone = (call: Call): Value => cloneOf(call.scope, argument(call, 0), 0);

/** The paths after the first argument, given one by one or in lists. */
function listedPaths({ scope, args }: Call): readonly Value[] {
  return args
    .slice(1)
    .flatMap((value) => tupleOf(value) ?? [value.objects.length > 0 ? elementsOf(scope, value) : value])
    .flatMap((path) => (path.varies ? [path] : path.constants.map(constant)));
}

export function pick(call: Call): Value {
  const { scope } = call;
  // Underscore's takes a function too.
  if (argument(call, 1).objects[0]?.closure) return pickBy(call);
  const record = objectValue(scope.run.newObject());
  for (const path of listedPaths(call))
    writePath(scope, record, keysInPath(path), readPath(scope, argument(call, 0), path));
  return record;
}

function without(scope: Scope, record: Value, [key, ...deeper]: readonly Value[]): Value {
  if (!key || key.varies) return record;
  const copy = copyOf(scope, record);
  const kept = deeper.length > 0 ? without(scope, readKey(scope, record, key), deeper) : UNDEFINED;
  copy.objects[0]!.define(String(key.constants[0]), kept);
  return copy;
}

export function omit(call: Call): Value {
  if (argument(call, 1).objects[0]?.closure) return omitBy(call);
  return listedPaths(call).reduce(
    (record, path) => without(call.scope, record, keysInPath(path)),
    argument(call, 0),
  );
}

type Entry = readonly [key: Value, value: Value];

/** A record of what `entryFor` makes of each entry and the iteratee's result for it. */
function rebuilt(call: Call, entryFor: (result: Value, entry: Entry) => Entry | undefined): Value {
  const { scope } = call;
  const subject = argument(call, 0);
  const record = objectValue(scope.run.newObject());
  for (const [key, value] of pairsIn(scope, subject)) {
    let entry: Entry | undefined;
    scope.run.flow.maybe(() => {
      const result = applyIteratee(call, [value, key, subject]);
      if (scope.run.flow.live) entry = entryFor(result, [key, value]);
    });
    if (entry) writeKey(scope, record, ...entry);
  }
  return record;
}

function entriesWhere(call: Call, truth: boolean): Value {
  const { flow } = call.scope.run;
  return rebuilt(call, (result, [key, value]) =>
    flow.assume(result, truth) ? [flow.settle(key), flow.settle(value)] : undefined,
  );
}

export const pickBy = (call: Call): Value => entriesWhere(call, true);
export const omitBy = (call: Call): Value => entriesWhere(call, false);
export const mapKeys = (call: Call): Value => rebuilt(call, (key, [, value]) => [key, value]);
export const mapValues = (call: Call): Value => rebuilt(call, (value, [key]) => [key, value]);

export function zipObject(call: Call): Value {
  const { scope } = call;
  const [keys, values] = [argument(call, 0), argument(call, 1)];
  const record = objectValue(scope.run.newObject());
  const listed = tupleOf(keys);
  if (!listed) writeKey(scope, record, anyItem(scope, keys), anyItem(scope, values));
  for (const [at, key] of listed?.entries() ?? NONE)
    writeKey(scope, record, key, readKey(scope, values, constant(at)));
  return record;
}
