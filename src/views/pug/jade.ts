// What Jade allowed and Pug, its later name, does not.

import { code } from "../code.js";
import type { Code } from "../tree.js";
import type { Lexer, Token } from "./syntax.js";

/** Changes the start of what the lexer has yet to read. The rest keeps its distance from the end, and so its place. */
export function rewriteJadeLine(lexer: Lexer): void {
  const [old, dash] = /^(?:(- *)(?=(?:each|for) +[\w$]+(?: *, *[\w$]+)? +in )|!!!.*)/.exec(lexer.input) ?? [];
  // No hole depends on the doctype, so `!!! 5` may as well be a comment.
  if (old !== undefined) lexer.input = dash ? lexer.input.slice(dash.length) : `//-${lexer.input.slice(3)}`;
}

/** `mixin name(…)` without a body is a call. */
export function jadeTokens(tokens: readonly Token[]): Token[] {
  return tokens.map((token, at) =>
    token.type === "mixin" && tokens[at + 1]?.type !== "indent" ? { ...token, type: "call" } : token,
  );
}

/** A string that starts an attribute's value may hold `#{…}`. */
export function interpolated(value: Code): Code {
  const [text] = value.parts as [string];
  const quote = text[0]!;
  if (!`"'`.includes(quote) || !text.includes("#{")) return value;
  let result = "";
  for (let at = 0; at < text.length; at++) {
    const end = text.startsWith("#{", at) && text[at - 1] !== "\\" ? closingBrace(text, at + 2) : undefined;
    result += end === undefined ? text[at] : `${quote} + (${text.slice(at + 2, end)}) + ${quote}`;
    at = end ?? at;
  }
  return code(value)`${result}`;
}

function closingBrace(text: string, from: number): number | undefined {
  for (let [at, depth] = [from, 0]; at < text.length; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && depth-- === 0) return at;
  }
  return undefined;
}
