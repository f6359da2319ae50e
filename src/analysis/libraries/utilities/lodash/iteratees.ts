// What lodash accepts in place of a function, a key or a list.

import { fieldsApart } from "../../../interpreter/builtins/items.js";
import { orUnknown } from "../../../interpreter/builtins/method-table.js";
import { argument, type Call, newCall } from "../../../interpreter/call.js";
import { invoke, isCallable, tupleOf } from "../../../interpreter/calls.js";
import { keysOf, readKey, valuesOf } from "../../../interpreter/members.js";
import type { Scope } from "../../../interpreter/scope.js";
import { NONE, type Value } from "../../../values/heap.js";
import { CLEAN, constant, stringOf, UNDEFINED, UNKNOWN } from "../../../values/value.js";

/** The keys in `"a.b[0]"` or `["a", "b", 0]`. */
export function keysInPath(path: Value): readonly Value[] {
  const names = stringOf(path)?.split(/[.[\]]+/);
  return names?.filter(Boolean).map(constant) ?? tupleOf(path) ?? [path];
}

export function readPath(scope: Scope, holder: Value, path: Value): Value {
  return keysInPath(path).reduce((value, key) => readKey(scope, value, key), holder);
}

/** Calls the second argument. A path stands for reading it, an object for a match, and nothing for the item. */
export function applyIteratee(call: Call, args: readonly Value[]): Value {
  const iteratee = argument(call, 1);
  const [item = UNKNOWN] = args;
  if (isCallable(iteratee))
    return invoke(newCall(call.scope, call.nodes[1] ?? call.node, args, NONE), iteratee);
  if (iteratee === UNDEFINED) return item;
  if (iteratee.objects.length > 0) return CLEAN;
  return iteratee.unknown ? UNKNOWN : readPath(call.scope, item, iteratee);
}

/** Any item of a list, or any value of a record. */
export function anyItem(scope: Scope, collection: Value): Value {
  return orUnknown(valuesOf(scope, collection));
}

/** Each key with its value, or one pair that stands for all of them. */
export function pairsIn(scope: Scope, record: Value): readonly (readonly [Value, Value])[] {
  return fieldsApart(scope, record) ?? [[keysOf(record), anyItem(scope, record)]];
}
