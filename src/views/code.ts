// Builds the JavaScript in a view's tree.

import type { Body, Code, Span } from "./tree.js";

/** The object through which translated code asks for what JavaScript cannot say, as in `$view.filter("upper")(name)`. */
export const RUNTIME = "$view";

/** The author's own JavaScript, so that each part of it keeps its place. */
export function verbatim(text: string, start: number, end: number): Code {
  return { start, end, parts: [text.slice(start, end)] };
}

/** A template tag for code that stands for `span`. A string in a hole is JavaScript: `quoted` makes one of text. */
export function code({ start, end }: Span) {
  return (literals: TemplateStringsArray, ...holes: Code["parts"]): Code => ({
    start,
    end,
    parts: literals.flatMap((literal, at) => [literal, holes[at] ?? ""]).filter((part) => part !== ""),
  });
}

/** The items with commas between them. */
export function listed({ start, end }: Span, items: readonly (string | Code | Body)[]): Code {
  return { start, end, parts: items.flatMap((item, at) => (at === 0 ? [item] : [", ", item])) };
}

export function quoted(text: string): string {
  return JSON.stringify(text);
}

const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null of package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** The JavaScript name for a variable of a language whose names may be `class` or `first-name`. */
export function identifierFor(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name) && !RESERVED.has(name)) return name;
  return `$$${name.replace(/\W/g, (character) => `$${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}$$`;
}

export function nameBehind(identifier: string): string {
  const spelt = /^\$\$(.*)\$\$$/.exec(identifier)?.[1];
  return (
    spelt?.replace(/\$([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))) ??
    identifier
  );
}
