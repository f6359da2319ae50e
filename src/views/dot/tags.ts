// Finds doT's tags. The engine replaces one kind after another, so a later pattern does not see an earlier tag.

import { matchesOf } from "../patterns.js";
import type { Span } from "../tree.js";

/** In the engine's order. Each has the groups that a project's own pattern must have too. */
const USUAL = {
  define: String.raw`\{\{##\s*([\w.$]+)\s*([:=])([^]+?)#\}\}`,
  use: String.raw`\{\{#([^]+?)\}\}`,
  interpolate: String.raw`\{\{=([^]+?)\}\}`,
  encode: String.raw`\{\{!([^]+?)\}\}`,
  conditional: String.raw`\{\{\?(\?)?([^]*?)\}\}`,
  iterate: String.raw`\{\{~\s*(?:\}\}|([^]+?):\s*([\w$]+)\s*(?::\s*([\w$]+)\s*)?\}\})`,
  evaluate: String.raw`\{\{([^]+?\}*)\}\}`,
};

export type TagKind = keyof typeof USUAL;
export const TAG_KINDS = Object.keys(USUAL) as readonly TagKind[];

/** The source of each tag's pattern. `null` switches a tag off. */
export type DotSyntax = { readonly [Kind in TagKind]?: string | null } & {
  /** Unless it is false, line breaks, tabs and block comments are taken out of the whole template. */
  readonly strip?: boolean;
};

export interface Tag extends Span {
  readonly kind: TagKind | "comment";
  /** A group that is blank is missing. */
  readonly groups: readonly (Span | undefined)[];
}

/** The tags within `span`, in order. */
export function tagsIn(text: string, span: Span, syntax: DotSyntax): Tag[] {
  const all: Tag[] = [];
  let rest = text.slice(span.start, span.end);
  const take = (kind: Tag["kind"], source: string): void => {
    let [left, done] = ["", 0];
    for (const match of matchesOf(source, rest)) {
      const [whole, ...groups] = Array.from(match.indices!, (place, at) =>
        place && match[at]!.trim() !== ""
          ? { start: span.start + place[0], end: span.start + place[1] }
          : undefined,
      );
      if (!whole) continue;
      all.push({ kind, ...whole, groups });
      left += rest.slice(done, match.index) + "\0".repeat(match[0].length);
      done = match.index + match[0].length;
    }
    rest = left + rest.slice(done);
  };
  for (const kind of TAG_KINDS) {
    if (kind === "interpolate" && syntax.strip !== false) take("comment", String.raw`/\*([^]*?)\*/`);
    const source = syntax[kind] === undefined ? USUAL[kind] : syntax[kind];
    if (source !== null) take(kind, source);
  }
  // A comment inside a tag is part of that tag's code.
  let end = 0;
  return all.sort((a, b) => a.start - b.start).filter((tag) => tag.start >= end && (end = tag.end));
}
