// Finds the holes in a template's text. Anything but a plain path may be a call that escapes, and is left out.

import type { Hole, TemplateSyntax } from "./syntax.js";

export function holesIn(source: string, syntax: TemplateSyntax): readonly Hole[] {
  const text = syntax.inert ? source.replace(syntax.inert, "") : source;
  const matching = (pattern: RegExp | undefined, output: Hole["output"]): Hole[] =>
    [...(pattern ? text.matchAll(pattern) : [])].flatMap((match) =>
      holeOf(match[0], match.slice(1).find(Boolean) ?? "", output),
    );
  const holes = syntax.read?.(text) ?? [
    ...matching(syntax.rawHole, "raw"),
    ...matching(syntax.plainHole, "plain"),
  ];
  if (holes.length === 0 || !syntax.ownNames) return holes;
  const hidden = new Set(syntax.ownNames(text));
  return holes.filter(({ expression }) => !("path" in expression && hidden.has(expression.path[0]!)));
}

/** A path, which may have a literal to fall back on. */
const PATH = /^([\w$]+(?:\??\.[\w$]+)*)(?:\s*(?:\|\||\?\?|\sor\s)\s*(?:"[^"]*"|'[^']*'))?$/;

export function holeOf(written: string, code: string, output: Hole["output"]): Hole[] {
  const path = PATH.exec(code.trim())?.[1]
    ?.replace(/^(it|locals|this)\??\./, "")
    .split(/\??\./);
  return path ? [{ written: written.trim(), expression: { path }, output }] : [];
}

/** The names in the groups of each match. */
export function namesIn(text: string, pattern: RegExp): string[] {
  const groups = [...text.matchAll(pattern)].flatMap((match) => match.slice(1));
  return groups.join().match(/[\w$]+/g) ?? [];
}

/** A declaration, an assignment, or a function's parameters. */
const BINDING =
  /\b(?:const|let|var)\s+([\w$]+|\{[^{}]*\}|\[[^[\]]*\])|(?<![\w$.])([\w$]+)\s*=(?!=)|\(([^()]*)\)\s*=>|\bfunction\b[\s\w$]*\(([^()]*)\)/g;

export function namesBoundBy(script: readonly string[]): string[] {
  return namesIn(script.join(";"), BINDING);
}

/** For the engines that keep JavaScript between `<%` and `%>`. */
export const SCRIPTLETS: TemplateSyntax = {
  // A JavaScript comment may span several tags, which is how a part of such a template is switched off.
  inert: /<%[-_]?\s*\/\*[^]*?\*\//g,
  ownNames: (text) => namesBoundBy(text.match(/<%[^]*?%>/g) ?? []),
};
