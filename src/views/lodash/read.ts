// Reads the templates of lodash and Underscore. Their grammar is one pattern, joined from those of their settings.

import { code, verbatim } from "../code.js";
import { matchesOf } from "../patterns.js";
import type { ViewNode } from "../tree.js";

/** The source of each tag's pattern, whose first group is its code. `null` switches a tag off. */
export interface LodashSyntax {
  readonly escape?: string | null;
  readonly interpolate?: string | null;
  readonly evaluate?: string | null;
}

const usual = (sign: string): string => `<%${sign}([^]+?)%>`;
const DOLLAR_BRACE = String.raw`\$\{((?:[^\\}]|\\.)*)\}`;
const NEVER = "((?!))";

/** lodash also takes `${…}` for a raw hole, unless `interpolate` is set. */
export function readLodash(text: string, syntax: LodashSyntax = {}): ViewNode[] {
  return read(text, syntax, syntax.interpolate === undefined);
}

export function readUnderscore(text: string, syntax: LodashSyntax = {}): ViewNode[] {
  return read(text, syntax, false);
}

function read(text: string, syntax: LodashSyntax, hasDollarBrace: boolean): ViewNode[] {
  const { escape = usual("-"), interpolate = usual("="), evaluate = usual("") } = syntax;
  const tags = [escape, interpolate, hasDollarBrace ? DOLLAR_BRACE : null, evaluate];
  const nodes: ViewNode[] = [];
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) nodes.push({ kind: "text", start: done, end, text: text.slice(done, end) });
  };
  for (const match of matchesOf(tags.map((tag) => tag ?? NEVER).join("|"), text)) {
    const span = { start: match.index, end: match.index + match[0].length };
    addText(span.start);
    done = span.end;
    // The engines go by a group's number, so a pattern with two groups changes what the later ones mean.
    const group = [1, 2, 3, 4].find((one) => match[one]);
    if (group === undefined) continue;
    const inside = verbatim(text, ...match.indices![group]!);
    nodes.push(
      group === 4
        ? { kind: "script", ...span, code: code(span)`;${inside}` }
        : { kind: "output", ...span, value: inside, escapes: group === 1 },
    );
  }
  addText(text.length);
  return nodes;
}
