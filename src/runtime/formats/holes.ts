// Turns the value of one hole into content, for any format but HTML.

import { guardOf } from "../control/boundary.js";
import { contentOf, invalidChild, isHtmlSafe } from "../core/children.js";
import { type Content, rewritten } from "../core/content.js";
import { deferredContent, isDeferred } from "../core/deferred.js";
import { NOWHERE } from "../core/error.js";
import { type Format, formattedOf } from "../core/formatted.js";
import { isList, isNothing } from "../core/inspect.js";
import { itemsOf } from "../core/iterables.js";
import { enter, type Nesting } from "../core/lists.js";
import { markupOf } from "../core/markup.js";
import { type Language, languageOf, type Snippet } from "../core/snippet.js";

/** How values are written at one kind of place in a format. */
export interface Position {
  /** Is given each value whole. Without it, text is written as it is. */
  readonly escape?: (text: string) => string;
  /** Keeps the format's own output from breaking out of this place. Without it, that is written as it is. */
  readonly confine?: (output: string) => string;
}

export function holeContent(
  value: unknown,
  format: Format,
  position: Position,
  nesting: Nesting = 0,
): Content {
  const { escape, confine } = position;
  const escaped = (content: Content): Content =>
    escape === undefined ? content : rewritten(content, escape);
  if (typeof value === "string") return escaped(value);
  if (typeof value === "number" || typeof value === "bigint") return escaped(String(value));
  if (isNothing(value)) return "";
  if (typeof value !== "object") throw invalidChild(value, NOWHERE);

  const formatted = formattedOf(value);
  if (formatted !== undefined) {
    if (formatted.format.trust !== format.trust) return escaped(formatted.content);
    return confine === undefined ? formatted.content : rewritten(formatted.content, confine);
  }
  const inner = enter(value, nesting, NOWHERE);
  const convert = (item: unknown): Content => holeContent(item, format, position, inner);
  const guard = guardOf(value);
  if (guard !== undefined) return guard(convert);
  if (markupOf(value) !== undefined || isHtmlSafe(value)) return escaped(contentOf(value, NOWHERE));
  if (languageOf(value) !== undefined) return escaped((value as Snippet<Language>).toString());
  if (value instanceof URL) return escaped(value.href);

  if (isDeferred(value)) return deferredContent(value, NOWHERE, convert);
  if (!isList(value)) throw invalidChild(value, NOWHERE);
  const parts = Array.from(itemsOf(value, NOWHERE), convert);
  return parts.every((part) => typeof part === "string") ? parts.join("") : parts;
}
