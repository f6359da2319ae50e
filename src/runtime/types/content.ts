// The props that JSX passes to an element besides its attributes.

import type { Child } from "../core/values.js";
import type { Mistake } from "./attribute-values.js";

export interface Keyed {
  /** Accepted so that markup written for other JSX libraries compiles. Never rendered. */
  key?: string | number | bigint | null | undefined;
}

export interface Content<Children = Child> extends Keyed {
  children?: Children | undefined;
}

export interface NoContent extends Keyed {
  children?: Mistake<"A void element has no children"> | null | undefined;
}
