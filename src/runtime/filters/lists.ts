// Filters from lists to lists. A collection gives an array; a generator stays lazy, so it can be streamed.

import { LintelError, NOWHERE } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { isLazy, itemsOf } from "../core/iterables.js";
import { madeHere } from "../core/scope.js";

/** An array for a collection. Anything else may be lazy. */
type Kept<Items> =
  Items extends Iterable<infer Item>
    ? Items extends string | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>
      ? Item[]
      : Iterable<Item>
    : never;

type ItemOf<Items> = Items extends Iterable<infer Item> ? Item : never;

function checkList<Item>(items: Iterable<Item>, filter: string): Iterable<Item> {
  if (typeof items?.[Symbol.iterator] === "function") return items;
  const fix = "Write items ?? [] for a list that may be missing.";
  throw new LintelError("invalid-argument", `${filter}() takes an iterable, not ${describe(items)}. ${fix}`);
}

export function listOf<Item>(items: Iterable<Item>, filter: string): Item[] {
  return [...itemsOf(checkList(items, filter), NOWHERE)];
}

/** `newTest` is called for each pass over the items, because a test may remember what it has seen. */
function keep(items: Iterable<unknown>, filter: string, newTest: () => (item: unknown) => boolean): unknown {
  const kept = {
    *[Symbol.iterator]() {
      const test = newTest();
      for (const item of itemsOf(items, NOWHERE)) if (test(item)) yield item;
    },
  };
  return isLazy(checkList(items, filter)) ? madeHere(kept) : [...kept];
}

/** The items without repeats, in their first order. They are compared as a `Set` compares them. */
export function unique<Items extends Iterable<unknown>>(items: Items): Kept<Items> {
  return keep(items, "unique", () => {
    const seen = new Set<unknown>();
    return (item) => seen.size < seen.add(item).size;
  }) as Kept<Items>;
}

/** The items without those that equal the value, or for which the function is truthy. */
export function reject<Items extends Iterable<unknown>>(
  items: Items,
  valueOrPredicate: ItemOf<Items> | ((item: ItemOf<Items>) => unknown),
): Kept<Items>;
export function reject(items: Iterable<unknown>, unwanted: unknown): unknown {
  const isRejected =
    typeof unwanted === "function"
      ? (unwanted as (item: unknown) => unknown)
      : (item: unknown): boolean => item === unwanted || Object.is(item, unwanted);
  return keep(items, "reject", () => (item) => !isRejected(item));
}
