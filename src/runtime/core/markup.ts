// The run-time side of `Safe`.

import type { Content } from "./content.js";
import { NOWHERE } from "./error.js";
import { drain } from "./reader.js";
import { currentNonce } from "./scope.js";
import type { Safe } from "./values.js";

/** A registered symbol: JSON cannot spell it, and a second installed copy of lintel shares it. */
export const CONTENT: unique symbol = Symbol.for("lintel.Safe");

/** Not frozen, because freezing costs a quarter of the render time. */
export class Markup implements Safe {
  declare readonly __lintel: "Safe";
  declare readonly [CONTENT]: Content;

  constructor(content: Content) {
    this[CONTENT] = content;
  }

  toString(): string {
    return drain(this[CONTENT], NOWHERE, currentNonce());
  }

  toJSON(): string {
    return this.toString();
  }
}

/** The content of a `Safe` from any copy of lintel; `undefined` for other values. */
export function markupOf(value: unknown): Content | undefined {
  return typeof value === "object" && value !== null ? (value as Partial<Markup>)[CONTENT] : undefined;
}
