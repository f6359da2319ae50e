// Asks the renderer whether it would take a value.

import type { ts } from "ts-morph";
import { css } from "../../runtime/core/css.js";
import { LintelError } from "../../runtime/core/error.js";
import { attrs } from "../../runtime/syntax/html/attrs.js";
import { hyperscript } from "../../runtime/core/hyperscript.js";
import { js } from "../../runtime/core/js.js";
import { url } from "../../runtime/core/url.js";

/** Stands for a value of which the source tells nothing. */
export const UNKNOWN: unique symbol = Symbol("unknown");

/** Runs the renderer with this value in the position under test. */
export type Attempt = (value: unknown) => unknown;

export interface Refusal {
  /** What to underline. */
  readonly node: ts.Node;
  readonly error: { readonly code: string; readonly message: string };
  /** Set if nothing is thrown: the page is rendered, but not as its author meant. */
  readonly isSilent?: boolean;
  /** The value as it is written there, and the way to try another in its place. Repairs need both. */
  readonly slot?: { readonly value: ts.Node; readonly attempt: Attempt } | undefined;
}

/** One value for each kind of position. A position that takes none of them takes nothing but emptiness. */
const ANYTHING: readonly unknown[] = ["x", js`x`, hyperscript`x`, css`x`, url`/x`, attrs({}), {}];

export function errorOf(action: () => unknown): LintelError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    // Any other error is about a stand-in, not about the template, and must not stop the lint.
    return error instanceof LintelError ? error : undefined;
  }
}

/** The error for the first of `samples` that is refused. An unknown value counts only if any value would be. */
export function firstError(samples: readonly unknown[], attempt: Attempt): LintelError | undefined {
  for (const sample of samples) {
    const [first, ...others] = sample === UNKNOWN ? ANYTHING : [sample];
    const error = errorOf(() => attempt(first));
    if (error !== undefined && others.every((other) => errorOf(() => attempt(other)))) return error;
  }
  return undefined;
}

/** Makes the array that JavaScript hands to a template tag. */
export function templateStrings(cooked: readonly string[], raw: readonly string[]): TemplateStringsArray {
  const strings = Object.defineProperty([...cooked], "raw", { value: Object.freeze([...raw]) });
  return Object.freeze(strings) as TemplateStringsArray;
}
