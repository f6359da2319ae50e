// Turns any child into content. Decisions go by what a value is at run time, never by its type.

import { escapeText } from "../escape/text.js";
import { type Content, rewritten } from "./content.js";
import { deferredContent, isDeferred } from "./deferred.js";
import { LintelError, NOWHERE, type Place, withOrigin } from "./error.js";
import { formattedOf } from "./formatted.js";
import { describe, isList, isNothing } from "./inspect.js";
import { isThenable, itemsOf } from "./iterables.js";
import { enter, type Nesting } from "./lists.js";
import { CONTENT, Markup, markupOf } from "./markup.js";
import { type Language, languageOf, type Snippet } from "./snippet.js";
import { HtmlSafe } from "./values.js";

/** Escapes `child` for the space between two tags. `place` is for error messages. */
export function contentOf(child: unknown, place: Place, nesting: Nesting = 0): Content {
  if (typeof child === "string") return escapeText(child);
  if (typeof child === "number") return "" + child;
  if (child instanceof Markup) return child[CONTENT];
  if (Array.isArray(child)) return listContent(child, place, enter(child, nesting, place));
  return rareContent(child, place, nesting);
}

function listContent(list: readonly unknown[], given: Place, nesting: Nesting): Content {
  let place = given;
  let parts: Content[] | undefined;
  let text = "";
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    let content: Content;
    if (item instanceof Markup) {
      content = item[CONTENT];
    } else {
      // One stack serves all the promises of a list.
      if (item instanceof Promise) place = withOrigin(place, listContent);
      content = contentOf(item, place, nesting);
    }
    if (typeof content === "string") {
      text += content;
    } else {
      (parts ??= []).push(text, content);
      text = "";
    }
  }
  parts?.push(text);
  return parts ?? text;
}

function rareContent(child: unknown, place: Place, nesting: Nesting): Content {
  if (isNothing(child)) return "";
  if (typeof child === "bigint") return String(child);
  if (typeof child !== "object") throw invalidChild(child, place);

  const foreign = markupOf(child);
  if (foreign !== undefined) return foreign;
  if (languageOf(child) !== undefined) return escapeText((child as Snippet<Language>).toString());
  if (isHtmlSafe(child)) return contentOf(child[HtmlSafe](), place, enter(child, nesting, place));
  if (child instanceof URL) return escapeText(child.href);
  const formatted = formattedOf(child);
  if (formatted !== undefined) return rewritten(formatted.content, escapeText);

  const inner = enter(child, nesting, place);
  if (isDeferred(child)) {
    // Each asynchronous component gives a promise with no place, and a stack would cost more than the rest of it.
    const placed = place === NOWHERE && isThenable(child) ? place : withOrigin(place, rareContent);
    return deferredContent(child, placed, (item) => contentOf(item, placed, inner));
  }
  if (isList(child)) return listContent([...itemsOf(child, place)], place, inner);
  throw invalidChild(child, place);
}

export function isHtmlSafe(value: object): value is HtmlSafe {
  return typeof (value as Partial<HtmlSafe>)[HtmlSafe] === "function";
}

export function invalidChild(child: unknown, place: Place): LintelError {
  const fix =
    typeof child === "function"
      ? "Call it, or write it as a tag."
      : "Pick one of its fields, format it as a string, or use json().";
  const code = place.attribute === undefined ? "invalid-child" : "invalid-attribute-value";
  return new LintelError(code, `Cannot render ${describe(child)}. ${fix}`, place);
}
