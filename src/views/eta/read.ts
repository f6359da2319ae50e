// Reads Eta. The engine's own parser keeps no places.

import { code, quoted, RUNTIME, verbatim } from "../code.js";
import type { ViewNode } from "../tree.js";
import { type Tag, tagsIn } from "./tags.js";

export interface EtaSyntax {
  readonly open?: string;
  readonly close?: string;
  /** The prefixes of the three kinds of tag. */
  readonly exec?: string;
  readonly interpolate?: string;
  readonly raw?: string;
  readonly customTags?: readonly string[];
  /** How text is trimmed before a tag and after one: `nl`, `slurp`, or anything else for not at all. */
  readonly trimsBefore?: string;
  readonly trimsAfter?: string;
  /** Every output goes through a function of the project's. */
  readonly filters?: boolean;
  /** Code that runs first in every template. */
  readonly header?: string;
}

export function readEta(text: string, syntax: EtaSyntax = {}): ViewNode[] {
  const { open = "<%", close = "%>", exec = "", interpolate = "=", raw = "~", customTags = [] } = syntax;
  const { trimsBefore, trimsAfter = "nl", header } = syntax;
  const nodes: ViewNode[] = [];
  const nowhere = { start: 0, end: 0 };
  if (header) nodes.push({ kind: "script", ...nowhere, code: code(nowhere)`${header}` });

  let previous: Tag | undefined;
  const addText = (next?: Tag): void => {
    const span = { start: previous?.end ?? 0, end: next?.start ?? text.length };
    let own = text.slice(span.start, span.end);
    const after = previous && (previous.trimsAfter ?? trimsAfter);
    const before = next && (next.trimsBefore ?? trimsBefore);
    if (after === "_" || after === "slurp") own = own.trimStart();
    else if (after === "-" || after === "nl") own = own.replace(/^(?:\r\n|\r|\n)/, "");
    if (before === "_" || before === "slurp") own = own.trimEnd();
    else if (before === "-" || before === "nl") own = own.replace(/(?:\r\n|\r|\n)$/, "");
    if (own !== "") nodes.push({ kind: "text", ...span, text: own });
  };
  for (const tag of tagsIn(text, [open, close], [exec, interpolate, raw, ...customTags])) {
    addText(tag);
    previous = tag;
    const { prefix, inside } = tag;
    const span = { start: tag.start, end: tag.end };
    if (prefix === exec) {
      // One script may go on where another ends, as with `}` and `else {`, so no semicolon comes between them.
      nodes.push({ kind: "script", ...span, code: code(span)`${verbatim(text, inside.start, inside.end)}` });
    } else if (prefix === raw || prefix === interpolate) {
      nodes.push(outputOf(text, tag, prefix !== raw, syntax));
    } else if (customTags.includes(prefix)) {
      const value = code(
        span,
      )`${RUNTIME}.custom(${quoted(prefix)}, ${quoted(text.slice(inside.start, inside.end))})`;
      nodes.push({ kind: "output", ...span, value, escapes: false });
    }
  }
  addText();
  return nodes;
}

function outputOf(
  text: string,
  { start, end, inside, isOpen }: Tag,
  escapes: boolean,
  syntax: EtaSyntax,
): ViewNode {
  const span = { start, end };
  const { length } = text.slice(inside.start, inside.end).replace(/;$/, "");
  const own = length === 0 ? code(span)`undefined` : verbatim(text, inside.start, inside.start + length);
  // As in `<%~ block("main", () => { %>`. An assignment needs no bracket after the tag that ends it.
  if (isOpen && !escapes)
    return { kind: "script", ...span, code: code(span)`;${RUNTIME}.page().text = ${own}` };
  const value = syntax.filters ? code(span)`${RUNTIME}.filtered((${own}\n))` : own;
  return { kind: "output", ...span, value, escapes };
}
