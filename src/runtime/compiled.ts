// `lintel/compiled`: what generated code calls. It is not for use by hand: its arguments are trusted markup.
//
// Each function does the commonest case itself and hands any other to the renderer, so a value that is not
// what its type says is treated exactly as without the compiler.

import { each as eachOf, type Loop } from "./control/each.js";
import { escapeBy, writeAttribute } from "./core/attribute.js";
import { contentOf } from "./core/children.js";
import { type Content, surround } from "./core/content.js";
import { textOnly } from "./core/element.js";
import { NOWHERE, tracedTo } from "./core/error.js";
import { jsx } from "./syntax/jsx.js";
import { CONTENT, Markup } from "./core/markup.js";
import { excuseAll } from "./core/rejections.js";
import { attributeRule, elementRule } from "./core/rules.js";
import { currentSettings } from "./core/settings.js";
import type { Component, Safe } from "./core/values.js";
import { escapeText } from "./escape/text.js";
import { escapeImage, escapeLink } from "./escape/url.js";

export { loopAt } from "./control/each.js";
export { NONCE_SLOT as nonceSlot } from "./core/content.js";
export { inNamespace, preformatted } from "./core/element.js";
export { createElement, Fragment } from "./syntax/jsx.js";
export { excuseIfPromise as prop } from "./core/rejections.js";
export { expectSettings } from "./core/settings.js";
export { jsx };

export function markup(content: Content): Safe {
  return new Markup(content);
}

/** The content for a child of `tag`. */
export function child(value: unknown, tag?: string): Content {
  if (typeof value === "string") return escapeText(value);
  return value instanceof Markup ? value[CONTENT] : otherChild(value, tag);
}

export function titleChild(value: unknown, tag: string): Content {
  return typeof value === "string" ? escapeText(value) : textOnly(otherChild(value, tag));
}

function otherChild(value: unknown, tag: string | undefined): Content {
  if (typeof value === "number") return "" + value;
  try {
    return contentOf(value, tag === undefined ? NOWHERE : { tag });
  } catch (error) {
    excuseAll(value);
    throw tracedTo(otherChild, error);
  }
}

/** A tag as a function, so that generated code makes the call itself, where the engine can inline it. */
export function callable(type: string | Component<object>): Component<object> {
  return typeof type === "function" ? type : (props) => jsx(type, props);
}

/** A child that waits while its neighbours are checked. If one of them throws, nothing will ever read it. */
export function held<Value>(value: Value): Value {
  excuseAll(value);
  return value;
}

/** `a + b + c`, for content that may be unfinished. */
export function join(a: Content, b: Content, c: Content): Content {
  return typeof a === "string" && typeof b === "string" && typeof c === "string" ? a + b + c : [a, b, c];
}

/** A whole attribute, or nothing. */
export function attribute(value: unknown, tag: string, name: string): string {
  return writeAttribute(attributeRule(elementRule(tag), name), value);
}

// In these, `before` ends with ` name="` and `after` starts with the closing quote.

/** Set once it is final that no setting takes an attribute from the escaper that the compiler chose for it. */
let trustsCompiler = false;

export function textValue(before: string, value: unknown, after: string, tag: string, name: string): string {
  if (trustsCompiler) {
    if (typeof value === "string") return before + escapeText(value) + after;
    if (typeof value === "number") return before + value + after;
  }
  return anyValue(before, value, after, tag, name);
}

export function linkValue(before: string, value: unknown, after: string, tag: string, name: string): string {
  return trustsCompiler && typeof value === "string"
    ? before + escapeLink(value) + after
    : anyValue(before, value, after, tag, name);
}

export function imageValue(before: string, value: unknown, after: string, tag: string, name: string): string {
  return trustsCompiler && typeof value === "string"
    ? before + escapeImage(value) + after
    : anyValue(before, value, after, tag, name);
}

let hasSeenSettings = false;

function anyValue(before: string, value: unknown, after: string, tag: string, name: string): string {
  if (!hasSeenSettings) {
    // The compiler leaves the libraries' names to the renderer, but cannot know what else a project lists.
    const { codeAttributes, schemes } = currentSettings();
    trustsCompiler = codeAttributes.length === 0 && schemes.length === 0;
    hasSeenSettings = true;
  }
  const rule = attributeRule(elementRule(tag), name);
  if (typeof value === "string" && rule.shortcut !== undefined)
    return before + escapeBy(rule.shortcut, value) + after;
  return before.slice(0, -name.length - 3) + writeAttribute(rule, value) + after.slice(1);
}

// Stored output calls these. Its compiler chose between them from a shorter table, so the choice counts for nothing.
export { anyValue as image, anyValue as link, anyValue as text };

/** Tells whether `items.map` is sure to be the plain loop that generated code has in its place. */
export function hasPlainMap(items: { readonly map: unknown }): boolean {
  return items.map === Array.prototype.map && Array.isArray(items) && items.constructor === Array;
}

export const isArray: (value: unknown) => boolean = Array.isArray;

/** The body of an inlined loop: it gives what stands between its `opening` and `closing` markup. */
type Body = (...rest: unknown[]) => Content;

/** The callback as it was written, with the number of parameters that `each` and others go by. */
function restored(opening: string, body: Body, closing: string): (...rest: unknown[]) => Safe {
  const callback = (...rest: unknown[]): Safe => new Markup(surround(opening, body(...rest), closing));
  return Object.defineProperty(callback, "length", { value: body.length });
}

/** `items.map(…)` on something that is not a plain array. */
export function map(
  items: { map(callback: unknown): unknown },
  opening: string,
  body: Body,
  closing: string,
): unknown {
  return items.map(restored(opening, body, closing));
}

/** `each(…)` on something that is not an array, or on an empty one. */
export function each(
  items: Iterable<unknown>,
  opening: string,
  body: Body,
  closing: string,
  otherwise?: () => unknown,
): unknown {
  return eachOf(items, restored(opening, body, closing) as (item: unknown, loop: Loop) => Safe, otherwise);
}
