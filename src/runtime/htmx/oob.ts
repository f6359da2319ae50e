// Out-of-band swaps, in one form that both versions of htmx read:
//
//   <template hx type="partial" id="total" hx-swap="outerHTML"><td hx-swap-oob="outerHTML" id="total">…</td></template>
//
// The template keeps the parser from dropping a table row that follows a `div`, or the reverse. htmx 2 looks
// inside it for `hx-swap-oob`. htmx 4 does not, and follows the template's own attributes.

import { contentOf } from "../core/children.js";
import { rewritten } from "../core/content.js";
import { LintelError, NOWHERE, quote } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { Markup } from "../core/markup.js";
import { excuseAll } from "../core/rejections.js";
import type { Child, Safe } from "../core/values.js";
import { escapeText } from "../escape/text.js";
import { firstTagOf, type Root, rootsOf } from "./roots.js";

const SWAPS = [
  "outerHTML",
  "innerHTML",
  "beforebegin",
  "afterbegin",
  "beforeend",
  "afterend",
  "delete",
] as const;

/** Where out-of-band content goes. */
export interface OobOptions {
  /** A CSS selector. Without one, each element of the content goes to the page's element with its `id`. */
  readonly target?: string | undefined;
  /** By default `"innerHTML"` with a `target`, and `"outerHTML"` without. */
  readonly swap?: (typeof SWAPS)[number] | undefined;
}

/** The elements that the parser keeps only inside a certain parent. */
const PARENTS: ReadonlyMap<string | undefined, string> = new Map([
  ...["caption", "colgroup", "thead", "tbody", "tfoot"].map((tag) => [tag, "table"] as const),
  ["col", "colgroup"],
  ["tr", "tbody"],
  ["td", "tr"],
  ["th", "tr"],
]);

/**
 * Marks content for htmx to swap in elsewhere than at the request's target. Send it only in a fragment.
 *
 * @example
 * oob(<span id="count">3 books</span>); // replaces the element with that id
 * oob(<li>Saved</li>, { target: "#messages", swap: "beforeend" });
 */
export function oob(content: Child, options: OobOptions = {}): Safe {
  excuseAll(content);
  const { target, swap = target === undefined ? "outerHTML" : "innerHTML" } = options;
  if (!SWAPS.includes(swap)) {
    const given = typeof swap === "string" ? quote(swap) : describe(swap);
    const message = `An out-of-band swap cannot be ${given}. Choose one of ${SWAPS.join(", ")}.`;
    throw new LintelError("invalid-argument", message);
  }
  if (target !== undefined && (typeof target !== "string" || target.trim() === "")) {
    throw new LintelError(
      "invalid-argument",
      'An out-of-band target is a CSS selector, such as "#messages".',
    );
  }
  const mark = (markup: string): string =>
    target === undefined ? byId(markup, swap) : bySelector(markup, swap, escapeText(target));
  return new Markup(rewritten(contentOf(content, NOWHERE), mark));
}

function byId(markup: string, swap: string): string {
  const fix = 'Give each outermost element an id, or name the place with { target: "#id" }.';
  const roots = rootsOf(markup);
  if (roots === undefined) {
    throw new LintelError(
      "invalid-child",
      `Out-of-band content without a target must be whole elements. ${fix}`,
    );
  }
  let marked = "";
  for (const root of roots) {
    if (root.id === undefined) {
      throw new LintelError("invalid-child", `This out-of-band element has no id. ${fix}`, { tag: root.tag });
    }
    marked += partial(`id="${root.id.replaceAll('"', "&quot;")}"`, swap, withOob(root, swap));
  }
  return marked;
}

/** `selector` is escaped. */
function bySelector(markup: string, swap: string, selector: string): string {
  const place = `hx-target="${selector}"`;
  if (swap !== "outerHTML") {
    const tag = PARENTS.get(firstTagOf(markup)) ?? "div";
    return partial(place, swap, `<${tag} hx-swap-oob="${swap}:${selector}">${markup}</${tag}>`);
  }
  // Replacing an element with nothing removes it.
  if (markup.trim() === "") return bySelector("", "delete", selector);
  const [root, ...others] = rootsOf(markup) ?? [];
  if (root === undefined || others.length > 0) {
    const message =
      'An out-of-band "outerHTML" swap takes one element. Wrap the content, or use "innerHTML".';
    throw new LintelError("invalid-child", message);
  }
  return partial(place, swap, withOob(root, `${swap}:${selector}`));
}

function withOob({ tag, markup }: Root, value: string): string {
  const afterName = tag.length + 1;
  return `${markup.slice(0, afterName)} hx-swap-oob="${value}"${markup.slice(afterName)}`;
}

/** Every swap but `outerHTML` takes the element's children. htmx 4 has to be told that. */
function partial(place: string, swap: string, element: string): string {
  const strip = swap === "outerHTML" ? "" : " strip:true";
  return `<template hx type="partial" ${place} hx-swap="${swap}${strip}">${element}</template>`;
}
