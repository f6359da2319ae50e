// Turns promises, generators and async iterables into parts that a render reads later.

import type { AsyncItems, Content, Items, Promised } from "./content.js";
import type { Place } from "./error.js";
import { isList } from "./inspect.js";
import { isAsyncIterable, isLazy, isThenable, openAsyncItems, openItems } from "./iterables.js";
import { excuse, excuseAll } from "./rejections.js";
import { atHome, homeOf } from "./scope.js";

/** Escapes one item for the position that the part stands in. */
type Convert = (item: unknown) => Content;

/** Tells whether `child` is something to wait for or to pull. */
export function isDeferred(child: object): boolean {
  return isThenable(child) || (isList(child) ? isLazy(child) : isAsyncIterable(child));
}

/** The part for such a child. */
export function deferredContent(child: object, place: Place, convert: Convert): Content {
  const convertOrExcuse: Convert = (item) => {
    try {
      return convert(item);
    } catch (error) {
      excuseAll(item);
      throw error;
    }
  };
  if (isThenable(child)) return promised(child, convertOrExcuse);
  if (isList(child)) return items(child, place, convertOrExcuse);
  return asyncItems(child as AsyncIterable<unknown>, place, convertOrExcuse);
}

function promised(thenable: PromiseLike<unknown>, convert: Convert): Promised {
  return { kind: "promised", promise: excuse(Promise.resolve(thenable).then(convert)) };
}

function items(list: Iterable<unknown>, place: Place, convert: Convert): Items {
  const home = homeOf(list);
  const open: Items["open"] = () => {
    const iterator = openItems(list, place);
    return {
      next: atHome(home, () => {
        const step = iterator.next();
        return step.done ? undefined : convert(step.value);
      }),
      close: atHome(home, () => iterator.return?.()),
    };
  };
  return { kind: "items", open: atHome(home, open) };
}

function asyncItems(list: AsyncIterable<unknown>, place: Place, convert: Convert): AsyncItems {
  const home = homeOf(list);
  const read = (step: IteratorResult<unknown>): Content | undefined =>
    step.done ? undefined : convert(step.value);
  const open: AsyncItems["open"] = () => {
    const iterator = openAsyncItems(list, place);
    return {
      next: atHome(home, () => Promise.resolve(iterator.next()).then(read)),
      close: atHome(home, () => iterator.return?.()),
    };
  };
  return { kind: "async-items", open: atHome(home, open) };
}
