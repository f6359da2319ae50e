// Reads an author's CSS just far enough to know how each hole must be encoded.

import { cssValue, escapeCssAddress, escapeCssString } from "./style.js";
import { checkImage, withoutIsolates } from "./url.js";

/** Stands for a hole while the literal parts are read as one text. */
const HOLE = "\0";

export type StyleHole = "value" | "string" | "address" | "address-part";

/** A hole at the start of a declaration or a rule: the `whole` of one, or a `lead` that may be that or a selector. */
export type StatementHole = "whole" | "lead";

export interface StyleShape {
  /** The literal parts, rewritten so that they open no tag even where they are parsed as markup. */
  readonly literals: readonly string[];
  readonly holes: readonly StyleHole[];
  /** The holes that stand where one value is not enough, by their number. */
  readonly statements: ReadonlyMap<number, StatementHole>;
  /** Set if there is nothing but holes, so that only the place where the result goes can tell what they are. */
  readonly isOnlyHoles?: boolean;
  /** The first hole that no encoding makes harmless, and where it stands. */
  readonly unsound?: { readonly hole: number; readonly inside: string };
  /** What is still open at the end, and would swallow whatever is written next. */
  readonly unfinished?: string;
}

const STRING = String.raw`"(?:[^"\\\n\r\f]|\\\r\n|\\[^])*"?|'(?:[^'\\\n\r\f]|\\\r\n|\\[^])*'?`;
const TOKEN = new RegExp(
  String.raw`(?<comment>/\*[^]*?(?:\*/|$))|(?<address>url\(\s*(?:${STRING}|(?:[^)\\]|\\[^])*\)?))` +
    String.raw`|(?<string>${STRING})|@?[\w-]+|\\[^]?|[^]`,
  "gi",
);

/** A `<` that could start a tag, now or once a hole follows it. */
const TAG_START = /<(?=[a-z/!?\0]|$)/gi;

const ENDS_STATEMENT = /(?:[\s\0]|\/\*(?:(?!\*\/)[^])*\*\/)*(?:[;}]|$)/y;
/** A space, and then what cannot go on from a selector or a property's name by itself. */
const STARTS_ANOTHER = /\0*\s[\s\0]*[^\s\0{,:>+~]/y;
const HAS_STATEMENTS = /[{;]|\s[\w-]+\s*:/;

function statementBefore(source: string, at: number): StatementHole | undefined {
  ENDS_STATEMENT.lastIndex = STARTS_ANOTHER.lastIndex = at;
  if (ENDS_STATEMENT.test(source)) return "whole";
  return STARTS_ANOTHER.test(source) && HAS_STATEMENTS.test(source) ? "lead" : undefined;
}

/** Finds out where the holes between `literals` stand. */
export function readStyle(literals: readonly string[]): StyleShape {
  const source = literals.map((literal) => literal.replaceAll(HOLE, "\ufffd")).join(HOLE);
  const holes: StyleHole[] = [];
  let unfinished: string | undefined;
  const statements = new Map<number, StatementHole>();
  let isAtStart = true;
  let importing = false;
  let out = "";

  for (const { 0: token, index, groups = {} } of source.matchAll(TOKEN)) {
    const { comment, address, string } = groups;
    if (/^@import$/i.test(token)) importing = true;
    else if (token === ";" || token === "{") importing = false;

    const statement = token === HOLE && isAtStart ? statementBefore(source, index + 1) : undefined;
    if (statement !== undefined) statements.set(holes.length, statement);
    if (comment === undefined && !/^[\s\0]$/.test(token)) isAtStart = /^[;{}]$/.test(token);

    for (let at = token.indexOf(HOLE); at >= 0; at = token.indexOf(HOLE, at + 1)) {
      const before = token.slice(0, at);
      const inside = whyUnsound(before, comment !== undefined, importing);
      if (inside !== undefined)
        return { literals, holes, statements, unsound: { hole: holes.length, inside } };
      if (address === undefined) holes.push(string === undefined ? "value" : "string");
      else holes.push(/^url\(\s*["']?$/i.test(before) ? "address" : "address-part");
    }

    const isQuoted = address !== undefined || string !== undefined;
    if (index + token.length === source.length) unfinished = whatIsOpen(token, comment, isQuoted);
    if (isQuoted) out += token.replace(/\\[^]|<|&(?=#?\w*\0)/g, escapeInQuotes);
    else if (token === "<") out += /^[a-z/!?\0]?$/i.test(source.charAt(index + 1)) ? "< " : "<";
    else if (token === "&") out += source[index + 1] === HOLE ? "&/**/" : "&";
    else out += token === "\\<" ? "\\3c " : token.replace(TAG_START, "< ");
  }
  return { literals: out.split(HOLE), holes, statements, isOnlyHoles: /^[\s\0]*$/.test(source), unfinished };
}

function whyUnsound(before: string, inComment: boolean, importing: boolean): string | undefined {
  if (inComment) return "inside a comment";
  if (importing) return "inside @import, where it would choose a whole style sheet";
  return /(?<!\\)(?:\\\\)*\\$/.test(before) ? "after a backslash" : undefined;
}

function whatIsOpen(last: string, comment: string | undefined, isQuoted: boolean): string | undefined {
  if (comment !== undefined) return /^\/\*[^]*\*\/$/.test(comment) ? undefined : "a comment";
  if (last === "\\") return "an escape";
  if (!isQuoted) return undefined;
  const bare = last.replace(/\\[^]/g, "");
  return /^(?:(["'])[^]*\1|url\(\s*(?!["'\s])[^]*\))$/i.test(bare) ? undefined : "a string or url()";
}

function escapeInQuotes(token: string): string {
  if (token === "&") return "\\26 ";
  return token.endsWith("<") ? "\\3c " : token;
}

/** Encodes `text` for a hole of this kind. */
export function encodeStyleHole(hole: StyleHole, text: string): string {
  if (hole === "value") return cssValue(text);
  if (hole === "string") return escapeCssString(text);
  const address = withoutIsolates(text);
  return escapeCssAddress(hole === "address" ? checkImage(address) : address);
}
