// A list made from a record's fields remembers them one by one. Otherwise a loop that copies a record
// would give every field of the copy what any field holds.

import { kindsWithin } from "../interpreter/interest.js";
import { readField } from "../interpreter/members.js";
import type { Run } from "../interpreter/run.js";
import type { Scope } from "../interpreter/scope.js";
import { constant, joinAll, NOTHING, type Value } from "../values/value.js";

const MOST_FIELDS = 40;

/** A list of no more than these items, in this order. */
export function listOfItems(run: Run, items: readonly Value[]): Value {
  const list = run.newList(joinAll(items));
  list.objects[0]!.items = { each: items, joined: list.objects[0]!.restValue };
  return list;
}

/** The items of such a list, unless something has been added to it. */
export function itemsOf({ objects, varies }: Value): readonly Value[] | undefined {
  const list = objects.length === 1 && !varies ? objects[0] : undefined;
  return list?.items && list.items.joined === list.restValue ? list.items.each : undefined;
}

/** Each name and value, if they are all known and there is taint to keep apart. */
export function fieldsApart(scope: Scope, record: Value): (readonly [Value, Value])[] | undefined {
  const object = record.objects.length === 1 && record.taints.length === 0 ? record.objects[0] : undefined;
  const fields = object?.kind === "record" && !object.lookup && !object.library ? object.fields : undefined;
  if (!fields || fields.size < 2 || fields.size > MOST_FIELDS) return undefined;
  if (object!.restValue !== NOTHING || kindsWithin(record) === 0) return undefined;
  return [...fields.keys()].map((key) => [
    constant(key),
    scope.run.flow.settle(readField(scope, object!, key)),
  ]);
}
