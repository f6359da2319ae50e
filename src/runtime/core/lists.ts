// Walking nested lists from a template: a cycle ends in an error, not in a stack overflow.

import { LintelError, type Place } from "./error.js";
import { isList } from "./inspect.js";
import { itemsOf } from "./iterables.js";

/** Lists this shallow cannot have gone round a cycle for long, so they are not tracked. */
const UNTRACKED_DEPTH = 8;
/** Comfortably inside the call stack. */
const MAX_DEPTH = 1500;

/** A count of the enclosing lists near the surface, and the chain of them further down. */
export type Nesting = number | { readonly list: object; readonly depth: number; readonly outer: Nesting };

/** The nesting inside `list`. */
export function enter(list: object, outer: Nesting, place: Place): Nesting {
  return typeof outer === "number" && outer < UNTRACKED_DEPTH ? outer + 1 : enterDeep(list, outer, place);
}

function enterDeep(list: object, outer: Nesting, place: Place): Nesting {
  for (let level = outer; typeof level !== "number"; level = level.outer) {
    if (level.list === list) {
      throw new LintelError("cyclic-children", "A value contains itself. Remove the cycle.", place);
    }
  }
  const depth = (typeof outer === "number" ? outer : outer.depth) + 1;
  if (depth > MAX_DEPTH) {
    throw new LintelError("too-deep", `Lists are nested over ${MAX_DEPTH} deep. Flatten them.`, place);
  }
  return { list, depth, outer };
}

/** Calls `visit` for `value`, or for each item of it if it is a list, however nested. */
export function forEachLeaf(
  value: unknown,
  place: Place,
  visit: (leaf: unknown) => void,
  nesting: Nesting = 0,
): void {
  if (!isList(value)) return visit(value);
  const inner = enter(value, nesting, place);
  for (const item of itemsOf(value, place)) forEachLeaf(item, place, visit, inner);
}
