// The ways to make a `Safe` by hand.

import { confineMarkup, escapeText } from "../escape/text.js";
import { contentOf } from "./children.js";
import { rewritten } from "./content.js";
import { LintelError, NOWHERE } from "./error.js";
import { describe } from "./inspect.js";
import { Markup, markupOf } from "./markup.js";
import type { Safe } from "./values.js";

/**
 * Trusts `markup` as it is. Nothing is escaped, so it must not hold a visitor's text.
 * `reason` tells reviewers and the `no-unsafe-safe` rule why a value that is not constant can be trusted.
 */
export function safe(markup: string, reason?: string): Safe;
export function safe(markup: unknown): Safe {
  if (typeof markup === "string") return new Markup(markup);
  if (typeof markup === "number" || typeof markup === "bigint") return new Markup(String(markup));
  if (isSafe(markup)) return markup;
  throw new LintelError("invalid-argument", `safe() takes a string of markup, not ${describe(markup)}.`);
}

/** Replaces `& < > " '`. The result is `Safe`, so neither rendering nor a second call escapes it again. */
export function escape(text: string | number | bigint | Safe): Safe {
  return new Markup(
    typeof text === "string" ? escapeText(text) : rewritten(contentOf(text, NOWHERE), confineMarkup),
  );
}

/** Tells whether `value` is trusted markup, made by this or by another installed copy of lintel. */
export function isSafe(value: unknown): value is Safe {
  return markupOf(value) !== undefined;
}

/** The result of a function that decides per call whether it has markup or text. */
export type MaybeSafe = Safe | string;

export const MaybeSafe: {
  /** Markup to be trusted as it is: the same as `safe()`. */
  readonly safe: (markup: string, reason?: string) => MaybeSafe;
  /** Text, to be escaped for whichever position it lands in. */
  readonly needsEscaping: (text: string) => MaybeSafe;
} = { safe, needsEscaping: (text) => text };

/** `<!doctype html>`, which JSX cannot spell. */
export const doctype: Safe = /* @__PURE__ */ new Markup("<!doctype html>");
