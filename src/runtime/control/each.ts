import { LintelError, NOWHERE } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { isAsyncIterable, isLazy, isThenable, itemsOf, openAsyncItems } from "../core/iterables.js";
import { excuse, excuseAll, excuseIfPromise } from "../core/rejections.js";
import { madeHere } from "../core/scope.js";
import { checkCallback } from "./callback.js";

/** Where an item stands in its loop. */
export interface Loop {
  /** Counts from 0. */
  readonly index0: number;
  /** Counts from 1. */
  readonly index: number;
  readonly first: boolean;
  readonly last: boolean;
}

type Body = (item: unknown, loop: Loop) => unknown;
type Otherwise = (() => unknown) | undefined;

export function loopAt(index0: number, last: boolean): Loop {
  return { index0, index: index0 + 1, first: index0 === 0, last };
}

/**
 * Gives the results of `body` for every item, or of `otherwise` if there is none.
 * A collection is read at once. A generator is pulled while rendering, one item ahead so that `last` is known.
 */
export function each<Item, Result, Otherwise = never>(
  items: Iterable<Item>,
  body: (item: Item, loop: Loop) => Result,
  otherwise?: () => Otherwise,
): Iterable<Result | Otherwise>;
/** The same for items that are still to come: an async iterable, or the promise of a list. */
export function each<Item, Result, Otherwise = never>(
  items: Iterable<Item> | AsyncIterable<Item> | PromiseLike<Iterable<Item> | AsyncIterable<Item>>,
  body: (item: Item, loop: Loop) => Result,
  otherwise?: () => Otherwise,
):
  | Iterable<Result | Otherwise>
  | AsyncIterable<Result | Otherwise>
  | Promise<Iterable<Result | Otherwise> | AsyncIterable<Result | Otherwise>>;
export function each(items: unknown, body: Body, otherwise?: Otherwise): unknown {
  checkCallback(body, "each");
  if (otherwise !== undefined) checkCallback(otherwise, "each");
  return Array.isArray(items) ? eachOfArray(items, body, otherwise) : eachOfOther(items, body, otherwise);
}

function eachOfArray(items: readonly unknown[], body: Body, otherwise: Otherwise): unknown[] {
  const count = items.length;
  if (count === 0) {
    const results = otherwise === undefined ? [] : [otherwise()];
    excuseAll(results);
    return results;
  }
  const results = new Array<unknown>(count);
  for (let index = 0; index < count; index++) {
    const result = body(items[index], loopAt(index, index === count - 1));
    results[index] = excuseIfPromise(result);
  }
  return results;
}

function eachOfOther(items: unknown, body: Body, otherwise: Otherwise): unknown {
  if (isThenable(items)) {
    return excuse(Promise.resolve(items).then((list) => each(list as Iterable<unknown>, body, otherwise)));
  }
  const list = items as Iterable<unknown> | undefined;
  if (typeof list?.[Symbol.iterator] === "function") {
    if (!isLazy(list)) return eachOfArray([...itemsOf(list, NOWHERE)], body, otherwise);
    return madeHere(eachOfGenerator(list, body, otherwise));
  }
  if (isAsyncIterable(items))
    return madeHere({ [Symbol.asyncIterator]: () => eachAsync(items, body, otherwise) });
  const fix = "Use Object.entries(object) for an object, and items ?? [] for a list that may be missing.";
  throw new LintelError("invalid-argument", `each() takes an iterable, not ${describe(items)}. ${fix}`);
}

function eachOfGenerator(items: Iterable<unknown>, body: Body, otherwise: Otherwise): Iterable<unknown> {
  return {
    *[Symbol.iterator]() {
      let count = 0;
      let held: unknown;
      for (const item of itemsOf(items, NOWHERE)) {
        excuseIfPromise(item);
        if (count > 0) yield body(held, loopAt(count - 1, false));
        held = item;
        count++;
      }
      if (count > 0) yield body(held, loopAt(count - 1, true));
      else if (otherwise !== undefined) yield otherwise();
    },
  };
}

/** Not an async generator: that would pass `return` on only after the item it is waiting for, which may never come. */
function eachAsync(items: AsyncIterable<unknown>, body: Body, otherwise: Otherwise): AsyncIterator<unknown> {
  const source = openAsyncItems(items, NOWHERE);
  // Looking ahead holds each item back until the next arrives. A body that takes no `loop` is spared that.
  const looksAhead = body.length !== 1;
  let ahead: IteratorResult<unknown> | undefined;
  let count = 0;
  let isOver = false;
  return {
    async next() {
      const step = isOver ? undefined : (ahead ?? (await source.next()));
      if (step !== undefined && !step.done && looksAhead && !isOver) ahead = await source.next();
      if (step === undefined || isOver) return { done: true, value: undefined };
      if (!step.done) return { done: false, value: body(step.value, loopAt(count++, ahead?.done === true)) };
      isOver = true;
      return count === 0 && otherwise
        ? { done: false, value: otherwise() }
        : { done: true, value: undefined };
    },
    async return() {
      isOver = true;
      await source.return?.();
      return { done: true, value: undefined };
    },
  };
}
