// Follows JavaScript a character at a time, so that a template's tags may cut it anywhere.

import { AMBIGUOUS, BEFORE_CONDITION, BEFORE_EXPRESSION } from "../../runtime/escape/script-holes.js";

/** What a character is part of. A quote stands for a string or a template literal that it opened. */
export type Syntax = "code" | '"' | "'" | "`" | "line-comment" | "block-comment" | "regex" | "regex-class";

export interface ScriptCursor {
  syntax: Syntax;
  /** The start of a token whose meaning the next character decides. Any word that is no keyword is `_`. */
  token: string;
  /** What the last whole token leads on to. It decides what a `/` or a `(` starts. */
  expects: "value" | "operator" | "property" | "condition";
  /** The open `${` (as `$`) and `if (` (as `?`), and the brackets inside them. Other brackets do not matter. */
  open: string;
}

const KEYWORDS = [...BEFORE_EXPRESSION, ...BEFORE_CONDITION, ...AMBIGUOUS];
const KEYWORD_STARTS = new Set(KEYWORDS.flatMap((word) => [...word].map((_, at) => word.slice(0, at + 1))));
const WORD_CHARACTER = /[\p{ID_Continue}$\\\0]/u;
const LINE_END = /[\n\r\u2028\u2029]/;
const DEEPEST_BRACKET = 24;

export function newScript(): ScriptCursor {
  return { syntax: "code", token: "", expects: "value", open: "" };
}

/** A hole is `\0`, and is read as a word. */
export function readScript(cursor: ScriptCursor, character: string): void {
  const { syntax, token } = cursor;
  cursor.token = "";
  if (syntax === "code") readCode(cursor, token, character);
  else if (syntax === "line-comment") {
    if (LINE_END.test(character)) cursor.syntax = "code";
  } else if (syntax === "block-comment") {
    if (character === "*") cursor.token = character;
    else if (token === "*" && character === "/") cursor.syntax = "code";
  } else if (token === "\\") {
    if (character === "\r") cursor.token = character;
  } else if (token !== "\r" || character !== "\n") readLiteral(cursor, token, character);
}

function readLiteral(cursor: ScriptCursor, token: string, character: string): void {
  const { syntax } = cursor;
  if (character === "\\" || (syntax === "`" && character === "$")) cursor.token = character;
  else if (token === "$" && character === "{") {
    Object.assign(cursor, { syntax: "code", expects: "value" });
    openBracket(cursor, "$");
  } else if (syntax === "regex" && character === "[") cursor.syntax = "regex-class";
  else if (syntax === "regex-class" && character === "]") cursor.syntax = "regex";
  else if (
    character === (syntax === "regex" ? "/" : syntax) ||
    // No such literal spans lines, so a misread one does not spoil the rest.
    (syntax !== "`" && (character === "\n" || character === "\r"))
  ) {
    Object.assign(cursor, { syntax: "code", expects: "operator" });
  }
}

function readCode(cursor: ScriptCursor, token: string, character: string): void {
  const both = token + character;
  const isInWord = WORD_CHARACTER.test(token.charAt(0));
  if (isInWord && WORD_CHARACTER.test(character)) cursor.token = KEYWORD_STARTS.has(both) ? both : "_";
  else if (both === "//" || both === "<!--") cursor.syntax = "line-comment";
  else if (both === "/*") cursor.syntax = "block-comment";
  else if (both === "++" || both === "--") cursor.expects = "operator";
  else if (both === "<!" || both === "<!-") cursor.token = both;
  else if (token === "/" && cursor.expects !== "operator") {
    cursor.syntax = "regex";
    readLiteral(cursor, "", character);
  } else {
    if (isInWord) endWord(cursor, token);
    else if (token !== "") cursor.expects = "value";
    startToken(cursor, character);
  }
}

function endWord(cursor: ScriptCursor, word: string): void {
  if (BEFORE_CONDITION.has(word)) cursor.expects = "condition";
  else cursor.expects = BEFORE_EXPRESSION.has(word) || AMBIGUOUS.has(word) ? "value" : "operator";
}

function startToken(cursor: ScriptCursor, character: string): void {
  if (/\s/.test(character)) return;
  if (WORD_CHARACTER.test(character)) {
    cursor.token = cursor.expects !== "property" && KEYWORD_STARTS.has(character) ? character : "_";
    cursor.expects = "operator";
  } else if ("/<+-".includes(character)) cursor.token = character;
  else if (character === '"' || character === "'" || character === "`") {
    Object.assign(cursor, { syntax: character, expects: "operator" });
  } else if (character === ")" || character === "}") {
    const opener = cursor.open.at(-1);
    cursor.open = cursor.open.slice(0, -1);
    cursor.expects = opener === "?" || (character === "}" && opener !== "$") ? "value" : "operator";
    if (opener === "$") cursor.syntax = "`";
  } else {
    if (character === "(" && cursor.expects === "condition") openBracket(cursor, "?");
    else if ((character === "(" || character === "{") && cursor.open !== "") openBracket(cursor, "(");
    cursor.expects = character === "]" ? "operator" : character === "." ? "property" : "value";
  }
}

function openBracket(cursor: ScriptCursor, bracket: string): void {
  cursor.open = (cursor.open + bracket).slice(-DEEPEST_BRACKET);
}
