// The shape of the tables that implement built-in functions.

import { NOTHING, type Value } from "../../values/heap.js";
import { UNKNOWN } from "../../values/value.js";
import type { Call } from "../call.js";

export type Method = (call: Call, self: Value) => Value;

/** A key may list several names, with spaces between them. */
export function methodTable(methods: Readonly<Record<string, Method>>): ReadonlyMap<string, Method> {
  return new Map(
    Object.entries(methods).flatMap(([names, method]) =>
      names.split(" ").map((name) => [name, method] as const),
    ),
  );
}

/** A collection in which the analysis saw nothing is filled somewhere out of sight. */
export function orUnknown(value: Value): Value {
  return value === NOTHING ? UNKNOWN : value;
}
