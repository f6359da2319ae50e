// A list made from a record's fields remembers them one by one. Otherwise a loop that copies a record
// would give every field of the copy what any field holds.

import { NOTHING, type Value } from "../../values/heap.js";
import { MARKUP } from "../../values/kinds.js";
import { changed, constant, joinAll, objectValue, provedKinds } from "../../values/value.js";
import { tupleOf } from "../calls.js";
import { runsForValue } from "../demand.js";
import { kindsWithin } from "../interest.js";
import { readField, readMember } from "../members.js";
import type { Run } from "../run.js";
import type { Scope } from "../scope.js";
import { copyFields } from "../writes.js";

const MOST_FIELDS = 40;
/** A short table of the author's may hold the patterns or the entities that cure input. */
const MOST_TABLE_ROWS = 8;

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

/** Each name and value, if they are all known, and are worth keeping apart. */
export function fieldsApart(scope: Scope, record: Value): (readonly [Value, Value])[] | undefined {
  const object = record.objects.length === 1 && record.taints.length === 0 ? record.objects[0] : undefined;
  const fields = object?.kind === "record" && !object.isOpaque ? object.allFields() : undefined;
  if (!fields || fields.size < 2 || fields.size > MOST_FIELDS) return undefined;
  const isTable =
    (!scope.parent || object!.born < scope.run.entryTime) &&
    fields.size <= MOST_TABLE_ROWS &&
    !runsForValue(scope);
  // A table of filters is registered in a loop, and each name must keep its own function.
  const isCode = [...fields.values()].every(({ value }) =>
    value.objects.some((one) => one.isFunction || one.library),
  );
  if (object!.restValue !== NOTHING || !(isTable || isCode || kindsWithin(record) !== 0)) return undefined;
  return [...fields.keys()].map((key) => [
    constant(key),
    scope.run.flow.settle(readField(scope, object!, key)),
  ]);
}

/** An item that passed a test, less what that test rules out. The proofs end with the callback, so it is a copy. */
export function ifPassed(scope: Scope, result: Value, item: Value): Value {
  const { run } = scope;
  const { flow } = run;
  const before = flow.proofs;
  if (!flow.assume(result, true)) return NOTHING;
  const settled = item.facts ? changed(flow.settle(item), { facts: undefined }) : flow.settle(item);
  if (flow.proofs === before) return settled;

  const pair =
    item.taints.length === 0 && !item.unknown ? tupleOf(changed(item, { varies: false })) : undefined;
  if (pair) return run.newTuple(pair.map((part) => flow.settle(part)));
  const fields =
    settled.objects.length === 0 ? settled.taints.flatMap(({ identity }) => [...identity.readFields]) : [];
  const cured = fields.filter(([, field]) => provedKinds(flow.proofs, field) & MARKUP);
  if (cured.length === 0) return settled;
  const copy = run.newObject();
  copyFields(scope, copy, settled);
  for (const [name] of cured) copy.define(name, readMember(scope, settled, name));
  return objectValue(copy);
}
