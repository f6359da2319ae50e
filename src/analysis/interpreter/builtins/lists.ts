// Array and Set methods. They also serve input and unknown values, either of which may be an array.

import { ts } from "../../../project/typescript.js";
import { proofsAboutItems } from "../../values/flow.js";
import { Cell, type Facts, NONE, NOTHING, type Proof, type Value } from "../../values/heap.js";
import { CONTAINER, OBJECT } from "../../values/kinds.js";
import {
  changed,
  CLEAN,
  constant,
  isSingle,
  join,
  joinAll,
  kindsOf,
  loosened,
  UNDEFINED,
} from "../../values/value.js";
import { argument, type Call } from "../call.js";
import { callBack, callUnknown, callUnseen, isCallable, itemAt, shortTupleOf } from "../calls.js";
import { repeat } from "../loops.js";
import { elementsOf } from "../members.js";
import { truthyPart } from "../operators.js";
import { replace } from "../patterns.js";
import { addElement } from "../writes.js";
import { membershipProofs, test } from "./comparisons.js";
import { ifPassed, itemsOf, listOfItems } from "./items.js";
import { joinItems, pushOnto } from "./joining.js";
import { methodTable, orUnknown } from "./method-table.js";

const itemOf = (call: Call, list: Value): Value => orUnknown(elementsOf(call.scope, list, call.node));

const itemFrom = (call: Call, list: Value, index: number): Value =>
  itemAt(call.scope, list, index) ?? itemOf(call, list);

/** Calls the callback as often as a list might. */
function forEachItem(call: Call, list: Value, use: (result: Value, item: Value) => Value): Value {
  return repeat(call.scope.run, () => {
    const item = itemOf(call, list);
    const result = callBack(call, 0, [item, CLEAN, list]);
    return call.scope.run.flow.live ? use(result, item) : NOTHING;
  });
}

/** The list of what `use` makes of each item and the callback's result for it. */
function listFrom(call: Call, list: Value, use: (result: Value, item: Value) => Value): Value {
  const { run } = call.scope;
  const made = itemsOf(list)?.map((item) =>
    run.flow.maybe(() => use(callBack(call, 0, [item, CLEAN, list]), item)),
  );
  return made
    ? listOfItems(
        run,
        made.filter((item) => item !== NOTHING),
      )
    : run.newList(forEachItem(call, list, use));
}

function filter(call: Call, list: Value): Value {
  let facts: Facts | undefined;
  const passed = listFrom(call, list, (result, item) => {
    const falsy = proofsAboutItems(list, item, result.facts?.falsy ?? NONE);
    facts = { truthy: result.facts?.truthy ?? NONE, falsy };
    return ifPassed(call.scope, result, item);
  });
  // Its length tells whether any item passed, as `some` does.
  if (facts && !itemsOf(list) && facts.truthy.length + facts.falsy.length > 0)
    passed.objects[0]!.size = new Cell(changed(CLEAN, { facts }), passed.objects[0]!.born);
  return passed;
}

/** A list's elements, with those of the lists among them. */
function spread(call: Call, value: Value): Value {
  const lists = value.objects.filter((object) => object.kind === "list");
  if (lists.length === 0) return value;
  const others = changed(value, { objects: value.objects.filter((object) => object.kind !== "list") });
  return join(others, elementsOf(call.scope, changed(NOTHING, { objects: lists })));
}

function addItems(call: Call, list: Value, items: readonly Value[]): void {
  const added = joinAll(items);
  for (const object of list.objects) pushOnto(call.scope, object, items);
  const { node } = call;
  if (list.objects.length > 0 || added.taints.length === 0 || !ts.isCallExpression(node)) return;
  // An unknown array becomes a known one, so that what is pushed onto it is not lost.
  if (ts.isPropertyAccessExpression(node.expression)) {
    replace(call.scope, node.expression.expression, call.scope.run.newList(join(itemOf(call, list), added)));
  }
}

/** After this, any element may be at any position. */
function shuffle(call: Call, list: Value): void {
  const item = elementsOf(call.scope, list);
  for (const object of list.objects) {
    addElement(call.scope, object, item);
    for (const cell of object.fields?.values() ?? NONE) call.scope.run.flow.add(cell, item);
  }
}

/** What a test of one item proves when it holds for every item. */
function provedOfAll(call: Call, list: Value, truth: boolean): { proofs: readonly Proof[]; result: Value } {
  const item = itemOf(call, list);
  const { flow } = call.scope.run;
  let result = CLEAN;
  flow.maybe(() => void (result = callBack(call, 0, [item, CLEAN, list])));
  const facts = (truth ? result.facts?.truthy : result.facts?.falsy) ?? NONE;
  return { proofs: proofsAboutItems(list, item, facts), result };
}

/** `items` are the list's elements in the order in which they are taken, where that is known. */
function reduce(call: Call, list: Value, items: readonly Value[] | undefined): Value {
  const step = (total: Value, item: Value): Value => callBack(call, 0, [total, item, CLEAN, list]);
  if (items) return [...call.args.slice(1, 2), ...items].reduce((total, item) => step(total, item));
  let total = call.args[1] ?? itemOf(call, list);
  for (let round = 0; round < 2; round++) {
    total = join(
      total,
      call.scope.run.flow.maybe(() => step(total, itemOf(call, list))),
    );
  }
  return total;
}

/** A field of parsed input has no other way to have a list's methods. */
function isArray(list: Value): boolean {
  return list.objects.length > 0 || (kindsOf(list) & (OBJECT | CONTAINER)) === OBJECT;
}

export function indexResult(collection: Value, item: Value): Value {
  const found = membershipProofs(collection, item, "values").facts?.truthy ?? NONE;
  return changed(CLEAN, { facts: { truthy: NONE, falsy: found, found } });
}

export const LIST_METHODS = methodTable({
  map: (call, list) => listFrom(call, list, (result) => result),
  flatMap: (call, list) => call.scope.run.newList(forEachItem(call, list, (result) => spread(call, result))),
  forEach(call, list) {
    const items = shortTupleOf(call.scope, list);
    const { flow } = call.scope.run;
    // If the callback throws for a bad item, only good ones are left when the loop ends.
    let proofs: readonly Proof[] = NONE;
    if (!items)
      forEachItem(call, list, (_, item) => ((proofs = proofsAboutItems(list, item, flow.proofs)), NOTHING));
    flow.prove(proofs);
    for (const item of items ?? NONE) callBack(call, 0, [item, CLEAN, list]);
    return UNDEFINED;
  },
  filter,
  "find findLast"(call, list) {
    // A database's `find` takes a query, and gives none of it back.
    if (!isCallable(argument(call, 0)) || (call.args.length > 1 && !list.objects[0]))
      return callUnseen(call, "find");
    const passed = forEachItem(call, list, (result, item) => ifPassed(call.scope, result, item));
    const found = loosened(truthyPart(passed));
    return changed(found, {
      facts: { truthy: provedOfAll(call, list, true).result.facts?.truthy ?? NONE, falsy: NONE },
    });
  },
  "findIndex findLastIndex"(call, list) {
    const found = provedOfAll(call, list, true).result.facts?.truthy ?? NONE;
    return changed(CLEAN, { facts: { truthy: NONE, falsy: NONE, found } });
  },
  some(call, list) {
    const { proofs, result } = provedOfAll(call, list, false);
    return test(result.facts?.truthy ?? NONE, proofs);
  },
  every(call, list) {
    const { proofs, result } = provedOfAll(call, list, true);
    return test(proofs, result.facts?.falsy ?? NONE);
  },
  reduce: (call, list) => reduce(call, list, shortTupleOf(call.scope, list)),
  reduceRight: (call, list) => reduce(call, list, shortTupleOf(call.scope, list)?.toReversed()),
  "push add": (call, list) => (
    addItems(call, list, call.args),
    list.objects.length > 0 ? changed(list, { varies: true }) : callUnknown(call)
  ),
  "unshift fill": (call, list) => (addItems(call, list, call.args), shuffle(call, list), loosened(list)),
  splice(call, list) {
    addItems(call, list, call.args.slice(2));
    shuffle(call, list);
    return call.scope.run.newList(elementsOf(call.scope, list));
  },
  "sort reverse": (call, list) => (
    callUnknown(call),
    shuffle(call, list),
    list.taints.length > 0 ? call.scope.run.newList(elementsOf(call.scope, list, call.node)) : list
  ),
  shift: (call, list) => (shuffle(call, list), loosened(itemOf(call, list))),
  pop(call, list) {
    const last = itemFrom(call, list, -1);
    for (const object of list.objects) object.isResized = true;
    return loosened(last);
  },
  at(call, list) {
    const index = argument(call, 0);
    return loosened(isSingle(index) ? itemFrom(call, list, Number(index.constants[0])) : itemOf(call, list));
  },
  "slice toSorted toReversed values keys toArray take drop": (call, list) => (
    callUnknown(call),
    call.scope.run.newList(elementsOf(call.scope, list, call.node))
  ),
  "concat with toSpliced union": (call, list) =>
    call.scope.run.newList(
      joinAll([elementsOf(call.scope, list), ...call.args.map((value) => spread(call, value))]),
    ),
  flat: (call, list) => call.scope.run.newList(spread(call, spread(call, elementsOf(call.scope, list)))),
  entries: (call, list) =>
    call.scope.run.newList(
      call.scope.run.newTuple([isArray(list) ? CLEAN : itemOf(call, list), itemOf(call, list)]),
    ),
  next: (call, list) => call.scope.run.newRecord({ value: itemOf(call, list), done: CLEAN }),
  join: (call, list) => joinItems(call, list, call.args[0] ?? constant(",")),
  "includes has": (call, list) => membershipProofs(list, argument(call, 0), "values"),
  "indexOf lastIndexOf": (call, list) => indexResult(list, argument(call, 0)),
  "delete clear": () => CLEAN,
});
