// lodash's functions on lists, most of which take a record as well.

import { negate } from "../../../interpreter/builtins/comparisons.js";
import { listOfItems } from "../../../interpreter/builtins/items.js";
import { amended, argument, type Call } from "../../../interpreter/call.js";
import { callMethod, isCallable } from "../../../interpreter/calls.js";
import { keysOf } from "../../../interpreter/members.js";
import { writeKey } from "../../../interpreter/writes.js";
import { NONE, type Value } from "../../../values/heap.js";
import * as Kind from "../../../values/kinds.js";
import { flatten } from "../../../values/text.js";
import { CLEAN, kindsOf, loosened, objectValue } from "../../../values/value.js";
import { anyItem, applyIteratee, pairsIn } from "./iteratees.js";

const isRecord = ({ objects }: Value): boolean => objects.some((object) => object.kind !== "list");

/** `_.name(subject, ...rest)` as `subject.name(...rest)`. */
export function callAsMethod(call: Call, name: string): Value {
  const { scope } = call;
  const subject = argument(call, 0);
  const receiver = isRecord(subject) ? scope.run.newList(anyItem(scope, subject)) : subject;
  return callMethod(amended(call, { args: call.args.slice(1), nodes: call.nodes.slice(1) }), receiver, name);
}

/** Runs a list's method with lodash's kind of callback, which is given a record's keys in place of positions. */
export function iterateWith(call: Call, name: string, adapt = (result: Value): Value => result): Value {
  const { scope } = call;
  const subject = argument(call, 0);
  const pairs = isRecord(subject) ? pairsIn(scope, subject) : undefined;
  const receiver = pairs
    ? listOfItems(
        scope.run,
        pairs.map(([, value]) => value),
      )
    : subject;
  // A field of the input is taken for the list that the program expects there.
  const anyKey = pairs || kindsOf(subject) & Kind.STRUCTURED ? keysOf(subject) : CLEAN;
  const itemAt = name.startsWith("reduce") ? 1 : 0;
  const callback = scope.run.newFunction(({ args }) => {
    const key = pairs?.find(([, value]) => value === args[itemAt])?.[0] ?? anyKey;
    return adapt(applyIteratee(call, [...args.slice(0, itemAt + 1), key, subject]));
  });
  return callMethod(
    amended(call, { args: [callback, ...call.args.slice(2)], nodes: call.nodes.slice(1) }),
    receiver,
    name,
  );
}

export const rejectItems = (call: Call): Value => iterateWith(call, "filter", negate);
export const partition = (call: Call): Value =>
  call.scope.run.newTuple([iterateWith(call, "filter"), rejectItems(call)]);

export function oneItem(call: Call): Value {
  const item = anyItem(call.scope, argument(call, 0));
  if (isCallable(argument(call, 1))) call.scope.run.flow.maybe(() => applyIteratee(call, [item, item]));
  return loosened(item);
}

/** A new list of the first argument's items, whatever the other arguments leave out or put first. */
export const someItems = (call: Call): Value => call.scope.run.newList(oneItem(call));
export const chunk = (call: Call): Value => call.scope.run.newList(someItems(call));

/** One list of the arguments, with the items of those that are lists. */
export function allItems(call: Call): Value {
  return callMethod(call, call.scope.run.newTuple(NONE), "concat");
}

/** Whatever is in every list is in the one that the visitor did not write. */
export function commonItems({ scope, args }: Call): Value {
  const list = args.find((value) => flatten(value).taints.length === 0) ?? args[0] ?? CLEAN;
  return scope.run.newList(anyItem(scope, list));
}

export function zip({ scope, args }: Call): Value {
  return scope.run.newList(scope.run.newTuple(args.map((list) => anyItem(scope, list))));
}

function indexed(call: Call, entryFor: (item: Value) => Value): Value {
  const { scope } = call;
  const item = anyItem(scope, argument(call, 0));
  const table = objectValue(scope.run.newObject());
  const key = scope.run.flow.maybe(() => applyIteratee(call, [item]));
  writeKey(scope, table, loosened(key), entryFor(item));
  return table;
}

export const keyBy = (call: Call): Value => indexed(call, (item) => item);
export const groupBy = (call: Call): Value => indexed(call, (item) => call.scope.run.newList(item));
