// Finds Eta's tags. Unlike EJS, it does not end one inside a string or a block comment.

import { type Span, ViewSyntaxError } from "../tree.js";

export interface Tag extends Span {
  readonly prefix: string;
  readonly inside: Span;
  /** `-` or `_`, where the tag trims the text beside it. */
  readonly trimsBefore: string | undefined;
  readonly trimsAfter: string | undefined;
  /** Its code leaves a bracket for a later tag to close. */
  readonly isOpen: boolean;
}

const isTrim = (character: string | undefined): boolean => character === "-" || character === "_";

export function tagsIn(
  text: string,
  [open, close]: readonly [string, string],
  prefixes: readonly string[],
): Tag[] {
  const tags: Tag[] = [];
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, tags.at(-1)!.end)) {
    let at = start + open.length;
    const trimsBefore = isTrim(text[at]) ? text[at++] : undefined;
    at = pastSpace(text, at);
    const prefix = prefixes.find((one) => one !== "" && text.startsWith(one, at)) ?? "";
    const from = (at = pastSpace(text, at + prefix.length));
    let depth = 0;
    for (; !text.startsWith(close, at); at = pastToken(text, at)) {
      if (at >= text.length) throw new ViewSyntaxError(`\`${open}\` is never closed.`, start);
      if ("([{".includes(text[at]!)) depth++;
      else if (")]}".includes(text[at]!)) depth--;
    }
    const trimsAfter = at > from && isTrim(text[at - 1]) ? text[at - 1] : undefined;
    const inside = { start: from, end: from + text.slice(from, trimsAfter ? at - 1 : at).trimEnd().length };
    tags.push({ start, end: at + close.length, prefix, inside, trimsBefore, trimsAfter, isOpen: depth > 0 });
  }
  return tags;
}

function pastSpace(text: string, at: number): number {
  while (/\s/.test(text[at] ?? "")) at++;
  return at;
}

/** The end of the string or the comment that starts here, or else of this one character. */
function pastToken(text: string, start: number): number {
  if (text.startsWith("/*", start)) {
    const end = text.indexOf("*/", start + 2);
    if (end < 0) throw new ViewSyntaxError("This comment is never closed.", start);
    return end + 2;
  }
  const quote = text[start]!;
  if (!"'\"`".includes(quote)) return start + 1;
  let braces = 0;
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at]!;
    if (quote !== "`" && "\r\n".includes(character)) break;
    if (braces > 0) braces += character === "{" ? 1 : character === "}" ? -1 : 0;
    else if (character === "\\") at++;
    else if (character === quote) return at + 1;
    else if (quote === "`" && text.startsWith("${", at)) [braces, at] = [1, at + 1];
  }
  throw new ViewSyntaxError("This string is never closed.", start);
}
