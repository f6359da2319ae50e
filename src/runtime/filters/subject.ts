// The one rule for what a text filter is given: it works on the text that a reader would see, leaves tags as
// they are, and gives back the kind of value that it got. Whatever it adds to markup is escaped.

import { contentOf, isHtmlSafe } from "../core/children.js";
import { LintelError, NOWHERE } from "../core/error.js";
import { formattedOf, Output, PLAIN_TEXT } from "../core/formatted.js";
import { describe, isNothing } from "../core/inspect.js";
import { forEachLeaf } from "../core/lists.js";
import { Markup, markupOf } from "../core/markup.js";
import { drain } from "../core/reader.js";
import { languageOf } from "../core/snippet.js";
import type { Formatted, HtmlSafe, Safe } from "../core/values.js";
import { contentOfPieces, type Piece, piecesOf } from "./pieces.js";

/** What a text filter takes. */
export type Text = string | number | bigint | Safe | HtmlSafe | Formatted<"text">;

/** What a text filter gives: markup for markup, `text` output for `text` output, and otherwise a string. */
export type Filtered<Given> = Given extends Safe | HtmlSafe
  ? Safe
  : Given extends Formatted<"text">
    ? Formatted<"text">
    : string;

export function isMarkup(value: unknown): boolean {
  return markupOf(value) !== undefined || (typeof value === "object" && value !== null && isHtmlSafe(value));
}

/** The text of a value that is not markup. Like the renderer, it takes nothing for an empty text. */
export function plainTextOf(value: unknown, filter: string): string {
  if (typeof value === "string") return value;
  let text = "";
  forEachLeaf(value, NOWHERE, (leaf) => {
    const formatted = formattedOf(leaf);
    if (formatted?.format.trust === PLAIN_TEXT.trust) text += drain(formatted.content, NOWHERE);
    else if (/^(?:string|number|bigint)$/.test(typeof leaf) || languageOf(leaf)) text += String(leaf);
    else if (!isNothing(leaf)) {
      const fix = formatted ? "Filter the values before they go into it." : "Pass a string or a number.";
      throw new LintelError("invalid-argument", `${filter}() cannot work on ${describe(leaf)}. ${fix}`);
    }
  });
  return text;
}

export function read(value: unknown, filter: string): Piece[] {
  if (isMarkup(value)) return piecesOf(contentOf(value, NOWHERE));
  const text = plainTextOf(value, filter);
  return [{ kind: "text", text, source: contentOf(text, NOWHERE) }];
}

/** Applies `edit` to the pieces of `value`, and gives a value of the same kind. */
export function edited<Given extends Text>(
  value: Given,
  filter: string,
  edit: (pieces: Piece[]) => Piece[],
): Filtered<Given> {
  const pieces = edit(read(value, filter));
  if (isMarkup(value)) return new Markup(contentOfPieces(pieces)) as Safe as Filtered<Given>;
  const text = textOf(pieces);
  return (formattedOf(value) === undefined ? text : new Output(PLAIN_TEXT, text)) as Filtered<Given>;
}

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** A piece with other text. One that is unchanged keeps the author's spelling. */
export function withText(piece: Piece, text: string): Piece {
  return text === piece.text ? piece : { ...piece, text, source: contentOf(text, NOWHERE) };
}
