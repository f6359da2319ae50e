// Tells collections from generators, and sees that nothing one-shot is read twice in silence.

import { LintelError, type Place } from "./error.js";

/** The iterators of built-in collections: their items exist already, so reading them at once costs nothing. */
const COLLECTION_ITERATOR = /^\[object (?:Array|Map|Set|String|RegExp String) Iterator\]$/;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** Tells whether `list` makes its items on demand: a generator, an iterator, or an object that generates. */
export function isLazy(list: Iterable<unknown>): boolean {
  return typeof (list as Partial<Iterator<unknown>>).next === "function"
    ? !COLLECTION_ITERATOR.test(tagOf(list))
    : tagOf(list[Symbol.iterator]) === "[object GeneratorFunction]";
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator] === "function";
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

const claimed = new WeakSet<object>();

/** A spent iterator would otherwise render as nothing. */
function claim<OneShot extends object>(oneShot: OneShot, place: Place): OneShot {
  if (claimed.has(oneShot)) {
    throw new LintelError(
      "iterator-reused",
      "A generator, iterator or stream was rendered twice, but it gives its items only once. " +
        "Make a new one for each render, or copy it into an array with [...items].",
      place,
    );
  }
  claimed.add(oneShot);
  return oneShot;
}

export function openItems<Item>(list: Iterable<Item>, place: Place): Iterator<Item> {
  return claim(list[Symbol.iterator](), place);
}

/** `list`, ready for one `for…of`. */
export function itemsOf<Item>(list: Iterable<Item>, place: Place): Iterable<Item> {
  if (Array.isArray(list) || list instanceof Set || list instanceof Map) return list;
  return { [Symbol.iterator]: () => openItems(list, place) };
}

export function openAsyncItems<Item>(list: AsyncIterable<Item>, place: Place): AsyncIterator<Item> {
  // A web or Node stream hands out a new iterator each time, but has its chunks only once.
  if ("getReader" in list || "pipe" in list) claim(list, place);
  return claim(list[Symbol.asyncIterator](), place);
}
