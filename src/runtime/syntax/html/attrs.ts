import type { GlobalAttributes } from "../../types/index.js";
import { LintelError, type Place } from "../../core/error.js";
import { describe, isNothing, isRecord } from "../../core/inspect.js";

/** A registered symbol, for the same reasons as `Safe`'s. */
const ATTRIBUTES: unique symbol = Symbol.for("lintel.attrs");

/** Attributes waiting to be spread into a tag of an `html` template. */
export interface Attrs {
  readonly __lintel: "Attrs";
}

/** Spreads attributes into a tag: `` html`<a ${attrs({ href, class: ["a", "b"] })}>` ``. */
export function attrs<T extends object>(attributes: T & GlobalAttributes): Attrs {
  if (!isRecord(attributes)) {
    throw new LintelError("invalid-argument", `attrs() takes an object, not ${describe(attributes)}.`);
  }
  return { [ATTRIBUTES]: attributes, [Symbol.toStringTag]: "attrs() value" } as unknown as Attrs;
}

/** The names and values for a hole that stands between attributes. */
export function spreadOf(value: unknown, place: Place): [string, unknown][] {
  if (isNothing(value)) return [];
  const attributes = (value as { [ATTRIBUTES]?: object })[ATTRIBUTES];
  if (attributes === undefined) {
    const fix = "Write name=${value}, or spread with ${attrs({ name: value })}.";
    const message = `A hole between attributes stands for names, so it refuses ${describe(value)}. ${fix}`;
    throw new LintelError("unsound-hole", message, place);
  }
  return Object.entries(attributes).filter(([name]) => name !== "children" && name !== "key");
}
