// Splits trusted markup into its text and the rest, so that a filter can change the one and not the other.

import { type Content, NONCE_SLOT } from "../core/content.js";
import { NOWHERE } from "../core/error.js";
import { Holes } from "../syntax/html/holes.js";
import { tokenize } from "../syntax/html/tokenize.js";
import { drain } from "../core/reader.js";
import { elementKind } from "../core/rules.js";
import { decodeReferences } from "../escape/references.js";
import { escapeText } from "../escape/text.js";

export interface Piece {
  /** A `character` is a reference such as `&copy;`, which counts as text but cannot be changed. */
  readonly kind: "text" | "character" | "start" | "end" | "other";
  /** What a reader sees. */
  readonly text: string;
  readonly source: Content;
  /** The element's name in lower case, for a tag. */
  readonly tag?: string;
  /** Inside `pre`, where white space shows. */
  readonly isPreformatted?: boolean;
}

/** Stands for something that takes up a place in the text. */
export const OBJECT = "\ufffc";

export function textPiece(text: string): Piece {
  return { kind: "text", text, source: escapeText(text) };
}

export function piecesOf(content: Content): Piece[] {
  // Nonce slots are carried through the tokenizer as an attribute that no markup can hold by chance.
  const nonce = typeof content === "string" ? undefined : String(Math.random());
  const markup = drain(content, NOWHERE, nonce);
  const withSlots = (tag: string): Content =>
    nonce === undefined || !tag.includes(nonce)
      ? tag
      : tag.split(` nonce="${nonce}"`).flatMap((part, index) => (index === 0 ? [part] : [NONCE_SLOT, part]));

  let preDepth = 0;
  return tokenize(markup, new Holes({ literals: [markup], first: 0 }).marker).flatMap((token): Piece[] => {
    if (token.type === "text") return textPieces(token.source, preDepth > 0);
    if (!("name" in token)) return [{ kind: "other", text: "", source: withSlots(token.source) }];
    const kind = elementKind(token.name);
    const isAlone = kind === "void" || kind === "meta" || token.selfClosing;
    if (kind === "pre" && !isAlone) preDepth = Math.max(0, preDepth + (token.type === "start" ? 1 : -1));
    const source = withSlots(token.source + (token.rawText ?? ""));
    return [{ kind: isAlone ? "other" : token.type, text: "", source, tag: token.name.toLowerCase() }];
  });
}

/** References that cannot be decoded here, or that a browser does not read as their number. */
const FIXED_REFERENCE =
  /(&(?!(?:amp|lt|gt|quot|apos);)[a-zA-Z][a-zA-Z\d]*;|&#(?:1[2-5]\d|[xX][89][\da-fA-F]);)/;

function textPieces(markup: string, isPreformatted: boolean): Piece[] {
  return markup.split(FIXED_REFERENCE).flatMap((source, index): Piece[] => {
    if (index % 2 === 1)
      return [{ kind: "character", text: source === "&nbsp;" ? "\u00a0" : OBJECT, source }];
    return source === "" ? [] : [{ kind: "text", text: decodeReferences(source), source, isPreformatted }];
  });
}

export function contentOfPieces(pieces: readonly Piece[]): Content {
  const sources = pieces.map(({ source }) => source);
  return sources.every((source) => typeof source === "string") ? sources.join("") : sources;
}

/** The elements that can stand inside a word. Any other tag ends one. */
const INLINE = new Set(
  "a abbr b bdi bdo cite code data del dfn em i ins kbd mark q s samp small span strong sub sup time u var wbr".split(
    " ",
  ),
);

/** A piece's text, with a space for a tag that parts words. */
export function wordsOf({ text, tag }: Piece): string {
  return tag === undefined || INLINE.has(tag) ? text : " ";
}
