// A page whose placeholders are filled with `replace`. Each value lands wherever its placeholder stands.

import { HOLE, type Value } from "../../values/heap.js";
import { leadsTo } from "../../values/outline.js";
import { concatenate, textFrom } from "../../values/text.js";
import { changed, CLEAN, joinAll, MARKUP_SHAPE, outlineOf, shapeOf, tainted } from "../../values/value.js";

/** What an escaper or a decoder looks for: a character or two, or an escape. */
const NO_PLACEHOLDER = /^(?:[^]{0,2}|&#?\w+;|%[\da-f]{2})$/i;

/** `undefined` unless `template` is known to hold the placeholder. */
export function filledIn(
  template: Value,
  placeholder: string,
  inserted: Value,
  isEverywhere: boolean,
): Value | undefined {
  const shape = shapeOf(template).trimStart();
  if (!shape.startsWith("<") || NO_PLACEHOLDER.test(placeholder)) return undefined;
  const outline = outlineOf(template);
  const leads = leadsTo(outline, placeholder).slice(0, isEverywhere ? undefined : 1);
  if (leads.length === 0) return undefined;
  const placed = leads.map((lead) =>
    concatenate(changed(CLEAN, { shape: MARKUP_SHAPE, outline: lead }), inserted),
  );
  const { taints, unknown } = joinAll([textFrom(template), ...placed]);
  return changed(tainted(taints, unknown), { shape: `<${HOLE}>`, outline });
}

/** The one text that a pattern matches, if it has nothing but plain and escaped characters. Otherwise it is empty. */
export function plainTextOf(pattern: string): string {
  return /^(?:[^\\^$.*+?()[|]|\\\W)+$/.test(pattern) ? pattern.replace(/\\(.)/g, "$1") : "";
}
