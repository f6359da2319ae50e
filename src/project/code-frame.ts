import type { Finding } from "./findings.js";
import { printable } from "./printable.js";
import { widthOf } from "./columns.js";

export type Palette = Readonly<Record<"bold" | "dim" | "red", (text: string) => string>>;

/** A line may be a whole bundle, so only this many characters are shown before, of and after a finding. */
const BEFORE = 70;
const MARKED = 100;
const AFTER = 40;

/** Cutting may split a surrogate pair. */
const show = (text: string): string => printable(text.toWellFormed().replaceAll("\t", "  "));

/** The finding's first line, with carets under the code at fault. */
export function codeFrame(source: string, finding: Finding, { dim, red }: Palette): string[] {
  const { line, column, endLine, endColumn } = finding;
  const start = column - 1;
  const end = Math.min(endLine === line ? endColumn - 1 : source.trimEnd().length, start + MARKED);

  const lead = source.slice(0, start).trimStart();
  const rest = source.slice(end).trimEnd();
  const before = show(lead.length > BEFORE ? `…${lead.slice(-BEFORE)}` : lead);
  const marked = show(source.slice(start, end));
  const after = show(rest.length > AFTER ? `${rest.slice(0, AFTER)}…` : rest);

  const carets = "^".repeat(Math.max(1, widthOf(marked)));
  return [
    `${dim(`${line} |`)} ${before}${marked}${after}`,
    `${dim(`${" ".repeat(String(line).length)} |`)} ${" ".repeat(widthOf(before))}${red(carets)}`,
  ];
}
