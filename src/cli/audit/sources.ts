// The code that an audit quotes.

import { readSource } from "../../project/decode.js";
import type { Outlet } from "../../project/outlets.js";

/** What ECMAScript counts as ending a line, and so what line numbers count. */
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const LONGEST_CODE = 120;

export type LinesOf = (file: string) => readonly string[];

/** Reads each file once. */
export function sourceLines(): LinesOf {
  const known = new Map<string, readonly string[]>();
  return (file) =>
    known.get(file) ?? known.set(file, readSource(file).text?.split(LINE_BREAK) ?? []).get(file)!;
}

/** The start of the outlet's code, on one line. */
export function codeOf({ file, line, column, endLine, endColumn }: Outlet, linesOf: LinesOf): string {
  const lines = linesOf(file).slice(line - 1, endLine);
  const last = lines.pop()?.slice(0, endColumn - 1) ?? "";
  const code = [...lines, last]
    .join(" ")
    .slice(column - 1)
    .replace(/\s+/g, " ")
    .trim();
  return clipped(code, LONGEST_CODE);
}

/** Cutting may split a surrogate pair. */
export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).toWellFormed()}…` : text;
}
