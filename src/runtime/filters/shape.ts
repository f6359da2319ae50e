// Filters that measure, cut and pad text.

import { LintelError } from "../core/error.js";
import { describe } from "../core/inspect.js";
import { measure } from "./graphemes.js";
import { type Piece, textPiece, wordsOf } from "./pieces.js";
import { edited, type Filtered, read, type Text, textOf, withText } from "./subject.js";

/** A width can come from data, and padding is made of memory. */
const MAX_WIDTH = 10_000;

function checkCount(count: unknown, filter: string, max: number): number {
  const isWhole = typeof count === "number" && (Number.isInteger(count) || count === Infinity);
  if (isWhole && count >= 0 && count <= max) return count;
  const range = max === Infinity ? "of 0 or more" : `from 0 to ${max}`;
  const given = typeof count === "number" ? count : describe(count);
  throw new LintelError("invalid-argument", `${filter}() takes a whole number ${range}, not ${given}.`);
}

/** Removes white space from both ends. In markup it stops at the first and last tags. */
export function trim<Given extends Text>(text: Given): Filtered<Given> {
  return edited(text, "trim", (pieces) =>
    pieces.map((piece, index) => {
      if (piece.kind !== "text") return piece;
      const rest = index === 0 ? piece.text.trimStart() : piece.text;
      return withText(piece, index === pieces.length - 1 ? rest.trimEnd() : rest);
    }),
  );
}

/** Counts the words, which white space parts. */
export function wordcount(text: Text): number {
  const words = read(text, "wordcount").map(wordsOf).join("");
  const word = /\P{White_Space}+/gu;
  let count = 0;
  while (word.test(words)) count++;
  return count;
}

/** Pads with spaces on both sides up to `width` characters. An odd space goes to the right. */
export function center<Given extends Text>(text: Given, width: number): Filtered<Given> {
  checkCount(width, "center", MAX_WIDTH);
  return edited(text, "center", (pieces) => {
    const spare = width - measure(textOf(pieces), width).count;
    const left = Math.floor(spare / 2);
    return [textPiece(" ".repeat(left)), ...pieces, textPiece(" ".repeat(spare - left))];
  });
}

/** Keeps the first `length` characters, and adds `...` if there were more. In markup, open elements are closed. */
export function truncate<Given extends Text>(text: Given, length: number): Filtered<Given> {
  checkCount(length, "truncate", Infinity);
  return edited(text, "truncate", (pieces) => {
    const whole = textOf(pieces);
    let left = whole.length <= length ? whole.length : measure(whole, length).end;
    if (left === whole.length) return pieces;
    const kept: Piece[] = [];
    while (left > 0) {
      const piece = pieces[kept.length] as Piece;
      kept.push(piece.text.length > left ? withText(piece, piece.text.slice(0, left)) : piece);
      left -= piece.text.length;
    }
    return [...kept, textPiece("..."), ...unmatchedEnds(pieces.slice(kept.length))];
  });
}

/** The end tags among `dropped` whose start tags are not. */
function unmatchedEnds(dropped: readonly Piece[]): Piece[] {
  const open = new Map<string | undefined, number>();
  return dropped.filter(({ kind, tag }) => {
    const depth = open.get(tag) ?? 0;
    if (kind === "start") open.set(tag, depth + 1);
    else if (kind === "end" && depth > 0) open.set(tag, depth - 1);
    return kind === "end" && depth === 0;
  });
}

export interface IndentOptions {
  /** Indent the first line too. */
  readonly first?: boolean | undefined;
  /** Indent empty lines too. */
  readonly blank?: boolean | undefined;
}

/** Starts each line with that many spaces, or with that prefix. Lines inside `pre` or a tag are left alone. */
export function indent<Given extends Text>(
  text: Given,
  widthOrPrefix: number | string,
  options?: IndentOptions,
): Filtered<Given> {
  const prefix =
    typeof widthOrPrefix === "string"
      ? widthOrPrefix
      : " ".repeat(checkCount(widthOrPrefix, "indent", MAX_WIDTH));
  const isIndented = (line: string): boolean => options?.blank === true || !/^\r?\n/.test(line);
  return edited(text, "indent", (pieces) => {
    let isLineStart = options?.first === true;
    return pieces.flatMap((piece) => {
      if (piece.kind !== "text" || piece.isPreformatted) {
        const lead = isLineStart ? [textPiece(prefix)] : [];
        isLineStart = false;
        return [...lead, piece];
      }
      const indented = piece.text.replace(/[^\n]*\n|[^\n]+/g, (line) => {
        const lead = isLineStart && isIndented(line) ? prefix : "";
        isLineStart = line.endsWith("\n");
        return lead + line;
      });
      return [withText(piece, indented)];
    });
  });
}
