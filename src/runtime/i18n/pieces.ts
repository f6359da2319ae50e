// Carries markup through Fluent, which deals only in strings. Each piece travels as a token; afterwards
// everything between the tokens is escaped.

import { contentOf } from "../core/children.js";
import { NOWHERE } from "../core/error.js";
import { Markup } from "../core/markup.js";
import type { Safe } from "../core/values.js";

let delimiter: string | undefined;

/** Random and never output, so that neither a translation nor an argument can spell a token. */
function secretDelimiter(): string {
  return (delimiter ??= `\0${crypto.randomUUID()}\0`);
}

export function tokenFor(index: number): string {
  return secretDelimiter() + index + secretDelimiter();
}

export function placePieces(text: string, pieces: readonly Safe[]): Safe {
  const children = text
    .split(secretDelimiter())
    .map((part, at) => (at % 2 === 0 ? part : pieces[Number(part)]));
  return new Markup(contentOf(children, NOWHERE));
}
