// Encoding for CSS. Data becomes one value: it cannot end a declaration, a rule or a `<style>` element.
// The output has no `<` or `&`, because inside `<svg>` a style sheet is parsed as markup.

import { checkImage } from "./url.js";

const PLAIN = /^[\w .,%#+\u0080-\uffff-]*$/;
const NOT_PLAIN = /[^\w .,%#+\u0080-\uffff-]/g;

// Parentheses are escaped in strings too. Two holes side by side can spell `url(`, and an unquoted address
// ends at the first `)` even if it has a quote before it.
// eslint-disable-next-line no-control-regex
const NOT_IN_STRING = /[\x00-\x1f\x7f"'\\<>&()]/g;
const NOT_IN_ADDRESS = /[^\w.,:;/?=%#+~$@!\u0080-\uffff-]/g;

const PROPERTY = /^(?:--[\w\u0080-\uffff-]+|-?[a-zA-Z][a-zA-Z\d-]*)$/;

function hexEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(16)} `;
}

/** Encodes text that stands between an author's quotes. */
export function escapeCssString(text: string): string {
  return text.replace(NOT_IN_STRING, hexEscape);
}

/** Encodes text that stands inside `url(…)`, with or without quotes. */
export function escapeCssAddress(text: string): string {
  return text.replace(NOT_IN_ADDRESS, hexEscape);
}

/**
 * Gives `text` as one CSS value. A well-formed value keeps its meaning, with its commas, functions, strings
 * and addresses. Anything else has its punctuation escaped, which leaves words that no property accepts.
 */
export function cssValue(text: string): string {
  return PLAIN.test(text) ? text : (rewriteValue(text) ?? text.replace(NOT_PLAIN, hexEscape));
}

/** A `;`, or something in which one does not end a declaration. */
const ENCLOSED_OR_END = /"[^"]*"|'[^']*'|\([^()]*\)|;|$/g;

/** Gives `text` as declarations, each of which keeps its meaning if it is well-formed, and ends at its own `;`. */
export function cssDeclarations(text: string): string {
  let out = "";
  let done = 0;
  for (const { 0: token, index } of text.matchAll(ENCLOSED_OR_END)) {
    if (token.length > 1) continue;
    const declaration = text.slice(done, index);
    const colon = declaration.indexOf(":") + 1;
    const start = colon > 0 && PROPERTY.test(declaration.slice(0, colon - 1).trim()) ? colon : 0;
    out += declaration.slice(0, start) + cssValue(declaration.slice(start)) + token;
    done = index + 1;
  }
  return out;
}

const TOKEN = /[\w\u0080-\uffff-]+\(?|[\t\n\r .,%#+]+|!\s*important\s*$|[^]/iy;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]" };

function rewriteValue(text: string): string | undefined {
  // The first and last characters meet the author's text, where they must not form a comment or a call.
  if (/^[*(]|\/\*|\/$/.test(text.replace(/"[^"]*"|'[^']*'/g, '""'))) return undefined;
  const open: string[] = [];
  let out = "";
  let at = 0;
  while (at < text.length) {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[0] ?? "";
    const lower = token.toLowerCase();
    const literal =
      lower === "url(" ? readAddress(text, at) : /^["']$/.test(token) ? readQuoted(text, at) : null;
    if (literal === undefined || lower === "expression(") return undefined;
    if (literal !== null) {
      out += literal.css;
      at = literal.end;
      continue;
    }
    const closer = CLOSERS[token.slice(-1)];
    if (closer !== undefined) open.push(closer);
    else if (token === open.at(-1)) open.pop();
    else if (!/^(?:[\w\s.,%#+*/\u0080-\uffff-]|!.)/s.test(token)) return undefined;
    else if (token === "/" && text[at + 1] === "*") return undefined;
    out += token;
    at += token.length;
  }
  return open.length === 0 ? out : undefined;
}

interface Literal {
  /** What it says, with CSS escapes decoded. */
  readonly text: string;
  /** The same, encoded anew. */
  readonly css: string;
  readonly end: number;
}

function readQuoted(source: string, start: number): Literal | undefined {
  const quote = source.charAt(start);
  let at = start + 1;
  while (at < source.length && source[at] !== quote) at += source[at] === "\\" ? 2 : 1;
  if (at >= source.length) return undefined;
  const text = source
    .slice(start + 1, at)
    .replace(/\\(?:([\da-f]{1,6})[ \t\n]?|([^]))/gi, (_, hex?: string, character?: string) => {
      const code = parseInt(hex ?? "", 16);
      return character ?? (code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd");
    });
  return { text, css: quote + escapeCssString(text) + quote, end: at + 1 };
}

function readAddress(source: string, start: number): Literal | undefined {
  const match = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  const [opening = "", bare = ""] = match(/url\(\s*([^\s"'()\\]*)/iy, start) ?? [];
  const afterOpening = start + opening.length;
  const quote = bare === "" && /["']/.test(source.charAt(afterOpening)) ? source.charAt(afterOpening) : "";
  const address = quote === "" ? { text: bare, end: afterOpening } : readQuoted(source, afterOpening);
  const closing = address && match(/\s*\)/y, address.end);
  if (!address || !closing) return undefined;
  const css = `url(${quote}${escapeCssAddress(checkImage(address.text))}${quote})`;
  return { text: address.text, css, end: address.end + closing[0].length };
}

/** The CSS name of a style object's key, or `undefined` if it is not one. Custom properties keep their case. */
export function cssProperty(key: string): string | undefined {
  if (!PROPERTY.test(key)) return undefined;
  if (key.startsWith("--")) return key;
  return key
    .replace(/^ms(?=[A-Z])/, "-ms")
    .replace(/[A-Z]/g, "-$&")
    .toLowerCase();
}
